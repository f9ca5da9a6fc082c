import { parseTime } from "../../../src/platform/time.ts";
import { Failure } from "../../failure.ts";
import type { Entry } from "../entry.ts";
import { convertBody } from "./body.ts";
import type { Fields } from "./front-matter.ts";
import type { Location } from "./location.ts";
import { plainText, titleFromName } from "./wording.ts";

const OPENING_HEADING = /^\s*# +(.+?)(?: +#+)? *(?:\n|$)/;
const NO = /^(?:false|no|off|0)$/i;

export function toEntry(fields: Fields, text: string, location: Location, notes: Set<string>): Entry {
  const publishedAt = dateOf(fields, location);
  const status = statusOf(fields, location, notes);
  const heading = fields.text("title") ? null : OPENING_HEADING.exec(text);
  const title = plainText(fields.text("title") ?? heading?.[1] ?? "") || titleFromName(location.name);
  const summary = plainText(fields.text("summary", "excerpt", "description") ?? "");
  const body = convertBody(text.slice(heading?.[0].length), { fields, location, title, publishedAt, notes });

  const isPage = location.isPage || fields.text("type", "layout") === "page";
  if (!publishedAt && !isPage && status === "published") notes.add("It has no date, so is dated today.");

  return {
    source: location.source,
    title,
    body,
    format: location.isHtml ? "html" : "markdown",
    status,
    type: isPage ? "page" : "post",
    slug: fields.text("slug") ?? location.name,
    summary: summary || undefined,
    publishedAt,
    tags: terms(fields, "tags", "tag", location),
    categories: terms(fields, "categories", "category", location),
    aliases: aliasesOf(fields),
  };
}

function dateOf(fields: Fields, location: Location): string | undefined {
  const date = fields.text("publishdate", "pubdate", "published_at", "date") ?? location.date;
  if (date === undefined || parseTime(date, "UTC") !== undefined) return date;
  throw new Failure(`Its date "${date}" is impossible or ambiguous; write it like 2024-12-31 18:30.`);
}

/** Any sign that a post was not public makes it a draft: publishing by mistake cannot be undone. */
function statusOf(fields: Fields, location: Location, notes: Set<string>): Entry["status"] {
  const isSet = (name: string): boolean => !NO.test(fields.text(name) ?? "no");
  const isClosed = (name: string): boolean => !/^(?:publish(?:ed)?|public)$/i.test(fields.text(name) ?? "public");
  if (location.isDraft || isSet("draft") || NO.test(fields.text("published") ?? "")) return "draft";
  if (!["private", "password", "hidden"].some(isSet) && !["status", "visibility"].some(isClosed)) return "published";
  notes.add("It was not public, so it is a draft.");
  return "draft";
}

/** Jekyll divides a plural field at its spaces. */
function terms(fields: Fields, plural: string, singular: string, { isJekyll }: Location): string[] {
  const separator = isJekyll && !fields.text(plural)?.includes(",") ? /\s+/ : /,/;
  return [...new Set([...fields.list(plural, separator), ...fields.list(singular, /,/)])];
}

function aliasesOf(fields: Fields): string[] {
  const paths = ["permalink", "url", "aliases", "redirect_from"]
    .flatMap((name) => fields.list(name, /\n/))
    .filter((path) => !path.includes(":"))
    .map((path) => path.replace(/^\/*/, "/"));
  return [...new Set(paths)].filter((path) => path !== "/");
}
