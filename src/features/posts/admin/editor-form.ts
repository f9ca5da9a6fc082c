import type { Revision } from "../../../../drizzle/revisions.ts";
import type { FormValues } from "../../../core/http/form-values.ts";
import { canonicalTimeZone, iso, parseTime, wallClock } from "../../../core/time.ts";
import { isUntouched } from "../edits.ts";
import { type FullPost, termNames } from "../queries.ts";
import { changedDetails } from "../revisions/details.ts";

const TIME_FIELDS = ["publishedAt", "stickyUntil"] as const;
const tagLine = (post: FullPost): string => termNames(post, "tag").join(", ");

const COMMA = "[,，、،]";

/** A tag a line. One of the post's own stays whole, even if it has a comma in its name. */
function splitTags(typed: string, post?: FullPost): string {
  const own = (post ? termNames(post, "tag") : []).sort((a, b) => b.length - a.length);
  const whole = own.map((name) => `(?<=(?:^|${COMMA}) ?)${RegExp.escape(name)}(?= ?(?:$|${COMMA}))`);
  return typed.replace(new RegExp([`(${COMMA})`, ...whole].join("|"), "g"), (text, comma) => (comma ? "\n" : text));
}

export function editorValues(post: FullPost, timeZone: string): FormValues {
  const time = (instant: number | null): string => (instant === null ? "" : wallClock(instant, timeZone));
  return {
    version: String(post.version),
    type: post.type,
    title: post.title,
    body: post.body,
    format: post.format,
    summary: post.summary,
    slug: post.slug,
    shownSlug: post.slug,
    tags: tagLine(post),
    categories: termNames(post, "category").join("\n"),
    lineBreaks: String(post.lineBreaks),
    contactForm: String(post.contactForm),
    commentsOpen: String(post.commentsOpen),
    featuredImageId: String(post.featuredImageId ?? ""),
    authorId: String(post.authorId),
    seoTitle: post.seoTitle ?? "",
    seoDescription: post.seoDescription ?? "",
    canonicalUrl: post.canonicalUrl ?? "",
    noindex: String(post.noindex),
    timeZone,
    publishedAt: time(post.publishedAt),
    stickyUntil: time(post.stickyUntil),
  };
}

/** The fields in which an autosave differs from `editorValues`. It lends its key, so that the next one replaces it. */
export function autosaveValues(autosave: Revision, timeZone: string): FormValues {
  const { title, summary, format, body, tab } = autosave;
  const details = changedDetails(autosave);
  const values: FormValues = { title, summary, format, body, formKey: tab ?? undefined, overwrites: "true" };
  for (const [name, value] of Object.entries(details))
    values[name] = Array.isArray(value) ? value.join(name === "tags" ? ", " : "\n") : String(value ?? "");
  for (const field of TIME_FIELDS) {
    const instant = parseTime(details[field] ?? "", timeZone);
    if (instant !== undefined) values[field] = wallClock(instant, timeZone);
  }
  return values;
}

/** The zone that the fields were filled in, in case the owner has changed it since. */
export const formTimeZone = (typed: FormValues, siteTimeZone: string): string =>
  canonicalTimeZone(typed.timeZone ?? "") ?? siteTimeZone;

/**
 * The editor's fields in the terms of the API. A field that shows less than is stored (a time to the minute, tags
 * joined by commas, a slug that follows the title) is left out when the writer has not touched it.
 */
export function postValues(typed: FormValues, siteTimeZone: string, post?: FullPost): FormValues {
  const values = { ...typed };
  const timeZone = formTimeZone(typed, siteTimeZone);
  for (const field of TIME_FIELDS) {
    const stored = post?.[field] ?? null;
    const instant = parseTime(typed[field] ?? "", timeZone);
    if (stored !== null && typed[field] === wallClock(stored, timeZone)) values[field] = undefined;
    else if (instant !== undefined) values[field] = iso(instant);
  }
  if (typed.slug === typed.shownSlug) values.slug = undefined;
  if (post && isUntouched(post.body, typed.body)) values.body = undefined;
  values.tags = post && typed.tags === tagLine(post) ? undefined : typed.tags && splitTags(typed.tags, post);
  if (typed.newCategory !== undefined) values.categories = `${typed.categories ?? ""}\n${typed.newCategory}`;
  return values;
}
