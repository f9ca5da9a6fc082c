import { percentDecoded } from "../../src/features/redirects/source.ts";
import type { Entry, Found } from "../entry.ts";
import { plainParagraphs } from "../plain-text.ts";
import { bodyHtml, PAGE_BREAK } from "./body.ts";
import { bestTime, itemTime, universalTime } from "./dates.ts";
import { withEnclosure } from "./enclosure.ts";
import { type Item, meta, metaValues, placeOf, restrictionOf } from "./item.ts";
import { lineage } from "./lineage.ts";
import { searchFieldsOf } from "./search-engines.ts";
import type { Survey } from "./survey.ts";
import { detached, field } from "./xml.ts";

const FOR_EVER = "9999-12-31T00:00:00Z";
/** The download block stands for it, so its word is no loss. */
const FILE_BUTTON = /<a\s[^<>]*wp-block-file__button[^<>]*>[^<>]*<\/a>/g;
const MAX_ALIASES = 100;

export function postFrom(item: Item, source: string, survey: Survey): Found<"posts"> {
  const { element, id, status, title, content } = item;
  const { blog, library, patterns, authors, terms, hasMaths } = survey;
  const notes = new Set<string>();
  const time = itemTime(element);
  const restriction = restrictionOf(item) ?? (status === "future" && !time ? "It was scheduled without a date" : "");
  const isPublished = !restriction && status !== "draft";
  const { categories, tags, foreign } = terms.of(element);
  const thumbnail = meta(item, "_thumbnail_id");
  const featuredImage = library.image(thumbnail)?.url;
  const discussion = field(element, "wp:comment_status").toLowerCase();

  if (restriction) notes.add(`${restriction}, so it is a draft.`);
  if (isPublished && !time) notes.add("It has no date that can be read, so it is dated today.");
  if (Number(thumbnail) > 0 && !featuredImage) notes.add("Its featured image is not in the export.");
  for (const taxonomy of foreign) notes.add(`Left out: its terms in the taxonomy “${taxonomy}”`);

  const setting = { blog, library, patterns, postId: id, footnotes: meta(item, "footnotes"), hasMaths, notes };
  const record: Entry = {
    source,
    title,
    body: withEnclosure(bodyHtml(content, setting), item, setting),
    format: "html",
    status: isPublished ? "published" : "draft",
    type: item.type === "page" ? "page" : "post",
    slug: percentDecoded(field(element, "wp:post_name")) || undefined,
    summary: plainParagraphs(field(element, "excerpt:encoded")) || undefined,
    // A draft's local date is only that of its last save.
    publishedAt: status === "draft" || status === "pending" ? universalTime(element, "wp:post_date") : time,
    createdAt: time,
    updatedAt: bestTime(element, "wp:post_modified"),
    stickyUntil: field(element, "wp:is_sticky") === "1" ? FOR_EVER : undefined,
    commentsOpen: discussion ? discussion === "open" : undefined,
    guid: field(element, "guid") || undefined,
    author: authors.creatorOf(element),
    featuredImage,
    tags,
    categories,
    aliases: aliasesOf(item, survey),
    ...searchFieldsOf(item, blog, notes),
  };
  return {
    kind: "posts",
    place: placeOf(item),
    record,
    notes: notes.size > 0 ? detached([...notes]) : [],
    original: { body: content.replace(FILE_BUTTON, ""), format: "html" },
  };
}

function aliasesOf(item: Item, { blog, pages }: Survey): string[] {
  const { element, id, type, content } = item;
  const link = blog.pathOf(field(element, "link")) ?? "/";
  const permalink = link.includes("?") ? "" : link.replace(/\/$/, "");
  const aliases = [link];
  if (id) aliases.push(`/?p=${id}`);
  if (id && type === "page") {
    const slugs = lineage(id, pages);
    aliases.push(`/?page_id=${id}`);
    if (!permalink && slugs.every(Boolean)) aliases.push(`${blog.folder}/${slugs.join("/")}`);
  }
  for (const slug of metaValues(item, "_wp_old_slug").filter(Boolean)) {
    aliases.push(
      permalink ? permalink.replace(/[^/]+?(\.html?)?$/, (_, ending = "") => slug + ending) : `${blog.folder}/${slug}`,
    );
  }
  if (permalink)
    aliases.push(
      ...(content.match(PAGE_BREAK) ?? []).slice(0, MAX_ALIASES).map((_, index) => `${permalink}/${index + 2}`),
    );
  return [...new Set(aliases)].filter((alias) => alias !== "/").slice(0, MAX_ALIASES);
}
