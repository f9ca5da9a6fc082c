import type { Comment, Finding, Found } from "../entry.ts";
import { skipped } from "../entry.ts";
import { commentText, plainLine } from "../plain-text.ts";
import { bestTime } from "./dates.ts";
import { type Item, idIn, placeOf } from "./item.ts";
import type { Authors } from "./people.ts";
import { UniqueNames } from "./unique-names.ts";
import { childrenNamed, field, type XmlElement } from "./xml.ts";

/** Plugins and the editor store private notes as comments of other types. */
const PUBLIC_TYPE = /^(?:|comment|pingback|trackback|webmention)$/;
const STATUSES = new Map<string, Comment["status"]>([
  ["1", "approved"],
  ["approve", "approved"],
  ["approved", "approved"],
  ["spam", "spam"],
]);

const commentField = (comment: XmlElement, name: string): string => field(comment, `wp:comment_${name}`);
const placeIn = (post: string, { line }: XmlElement): string => `${post}, comment on line ${line}`;

export function* skippedComments(item: Item): Generator<Finding> {
  for (const comment of childrenNamed(item.element, "wp:comment")) {
    yield skipped("Comments", placeIn(placeOf(item), comment), "It is not on a post or page that was imported.");
  }
}

/** A reply to a comment that is left out moves up to the nearest one that is kept. */
export function* commentsOn(item: Item, post: Found<"posts">, authors: Authors): Generator<Finding> {
  const names = new UniqueNames();
  const keptAs = new Map<string, string | undefined>();
  for (const element of parentsFirst(childrenNamed(item.element, "wp:comment"))) {
    const text = (name: string): string => commentField(element, name);
    const id = idIn(element, "wp:comment_id");
    const source = `${post.record.source}/comment/${names.claim(id || text("date_gmt") || text("date"))}`;
    const parent = keptAs.get(idIn(element, "wp:comment_parent"));
    const place = placeIn(post.place, element);
    const body = commentText(text("content"));
    const type = text("type").toLowerCase();
    const approval = text("approved").toLowerCase();
    const reason = reasonToSkip(type, approval, body);
    if (id && !keptAs.has(id)) keptAs.set(id, reason ? parent : source);
    if (reason) {
      yield skipped("Comments", place, reason);
      continue;
    }
    const record: Comment = {
      source,
      post: post.record.source,
      parent,
      status: STATUSES.get(approval) ?? "pending",
      user: authors.withId(idIn(element, "wp:comment_user_id")),
      name: plainLine(text("author")) || "Anonymous",
      email: text("author_email") || undefined,
      website: websiteOf(text("author_url")),
      body,
      createdAt: bestTime(element, "wp:comment_date") ?? post.record.createdAt,
    };
    const notes = type.endsWith("back") ? ["A pingback or trackback, kept as a comment."] : [];
    yield { kind: "comments", place, record, notes };
  }
}

function reasonToSkip(type: string, approval: string, body: string): string | undefined {
  if (approval.includes("trash")) return "It was in the trash.";
  if (!PUBLIC_TYPE.test(type)) return `It is a “${type}”, not a reader's comment.`;
  return body ? undefined : "It has no text.";
}

function websiteOf(url: string): string | undefined {
  const whole = /^[\w-]+\.[\w.-]+(?:\/|$)/.test(url) ? `http://${url}` : plainLine(url);
  return /^https?:\/\/./i.test(whole) && URL.canParse(whole) ? whole : undefined;
}

function parentsFirst(comments: XmlElement[]): Set<XmlElement> {
  const byId = new Map(comments.toReversed().map((comment) => [idIn(comment, "wp:comment_id"), comment]));
  byId.delete("");
  const ordered = new Set<XmlElement>();
  for (const comment of comments) {
    const chain = new Set<XmlElement>();
    let next: XmlElement | undefined = comment;
    while (next && !ordered.has(next) && !chain.has(next)) {
      chain.add(next);
      next = byId.get(idIn(next, "wp:comment_parent"));
    }
    for (const ancestor of [...chain].reverse()) ordered.add(ancestor);
  }
  return ordered;
}
