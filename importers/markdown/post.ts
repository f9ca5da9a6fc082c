import { iso, parseTime } from "../../src/core/time.ts";
import type { Entry, Person, SearchFields } from "../entry.ts";
import { Failure } from "../failure.ts";
import { HINTS } from "../hints.ts";
import type { Fields } from "./fields.ts";
import { featuredImageOf } from "./images.ts";
import { isPlaced, type Location } from "./location.ts";
import { oldUrls, ownPaths } from "./permalinks.ts";
import type { Tree } from "./tree.ts";
import { plainText, titleFromName } from "./wording.ts";

const OPENING_HEADING = /^\s*# +(.+?)(?: +#+)? *(?:\n|$)/;
const DATE_FIELDS = ["publishdate", "pubdate", "published_at", "date"];
/** Themes have their own names for the date. Some hold other things too, such as `published: true`. */
const OTHER_DATE_FIELDS = [
  "pubdatetime",
  "published",
  "publishedat",
  "publisheddate",
  "datepublished",
  "publish_date",
  "created",
  "added",
];
const UPDATE_FIELDS = ["lastmod", "last_modified_at", "modified", "updated", "updateddate", "moddatetime"];

interface FileContext {
  fields: Fields;
  location: Location;
  tree: Tree;
  notes: Set<string>;
  /** The user's pattern for the old paths of posts. */
  permalink?: string;
}

export function dateOf(fields: Fields, location: Location): string | undefined {
  const others = OTHER_DATE_FIELDS.map((name) => fields.text(name));
  const inUrl = /(?<=^|\/)\d{4}\/\d\d\/\d\d(?=\/)/.exec(fields.text("path", "permalink", "url") ?? "")?.[0];
  const guesses = [...others, inUrl?.replaceAll("/", "-")];
  return fields.text(...DATE_FIELDS) ?? location.date ?? guesses.find((value) => value && parseTime(value, "UTC"));
}

/** Its body is still as the writer had it. */
export function toEntry(text: string, context: FileContext): Entry {
  const { fields, location, notes } = context;
  const date = dateOf(fields, location);
  const publishedAt = timeOf(date, location);
  if (date && !publishedAt)
    throw new Failure(`Its date "${date}" is impossible or ambiguous; write it like 2024-12-31 18:30.`);

  const status = statusOf(context);
  const heading = fields.text("title") ? null : OPENING_HEADING.exec(text);
  const title = plainText(fields.text("title") ?? heading?.[1] ?? "") || titleFromName(location.name);
  const byFolder = isPlaced(location) ? (location.site.generator.categories?.(location) ?? []) : [];
  const categories = [...new Set([...byFolder, ...terms(fields, "categories", "category", location)])];
  const naming = { title, categories, date: fields.text("date") ?? date };
  const isPage =
    fields.text("type", "layout") === "page" ||
    (isPlaced(location) ? location.site.generator.isPage(fields, location, naming) : location.isAmongPages);
  const [author, ...coauthors] = authorsOf(fields, location);
  const paths = ownPaths(fields, location, { ...naming, isPage }, context.permalink);

  if (!publishedAt && !isPage && status === "published") notes.add("It has no date, so is dated today.");
  if (coauthors.length > 0) notes.add("It had several authors, and is credited to the first.");
  if (!paths && status === "published") notes.add(unknownUrlNote(isPage, context.permalink));
  return {
    source: location.source,
    title,
    body: text.slice(heading?.[0].length),
    format: location.isHtml ? "html" : "markdown",
    status,
    type: isPage ? "page" : "post",
    slug: fields.text("slug") ?? location.name,
    summary: plainText(fields.text("summary", "excerpt", "description") ?? "") || undefined,
    publishedAt,
    updatedAt: timeOf(fields.text(...UPDATE_FIELDS), location),
    commentsOpen: fields.isOff("comments") ? false : undefined,
    guid: guidOf(paths?.[0], location),
    author: author?.username,
    featuredImage: featuredImageOf(fields, location),
    tags: terms(fields, "tags", "tag", location),
    categories,
    aliases: oldUrls(paths ?? [], fields, location),
    ...searchFieldsOf(fields),
  };
}

function searchFieldsOf(fields: Fields): SearchFields {
  const saysNoindex = fields.list("robots").some((value) => /\b(?:noindex|none)\b/i.test(value));
  return {
    seoTitle: fields.text("seo_title", "seotitle", "meta_title", "metatitle", "seo.title"),
    seoDescription: fields.text("seo_description", "seodescription", "meta_description", "seo.description"),
    canonicalUrl: fields.text("canonical_url", "canonicalurl", "canonical", "seo.canonical"),
    noindex: saysNoindex || ["noindex", "robotsnoindex", "seo.noindex"].some((name) => fields.isOn(name)) || undefined,
  };
}

function unknownUrlNote(isPage: boolean, permalink?: string): string {
  const unknown = "The site's own code made its old address, so nothing redirects from there.";
  if (isPage) return unknown;
  return permalink
    ? `It has no value for a placeholder in ${permalink}, so nothing redirects from its old address.`
    : `${unknown} ${HINTS.permalink}`;
}

/** An author is a name, a key into Jekyll's list of authors, or a group of details. */
export function authorsOf(fields: Fields, { site }: Location): Person[] {
  const person = (username: string | undefined, details?: Fields): Person[] =>
    username
      ? [
          {
            source: `markdown:author:${username.toLowerCase()}`,
            username,
            name: details?.text("name", "display_name") ?? username,
            email: details?.text("email"),
            bio: details?.text("bio"),
            website: details?.text("url", "uri", "website", "web")?.match(/^https?:.*/)?.[0],
          },
        ]
      : [];
  const known = site?.data.group("authors").over(site.config.group("authors"));
  const people = ["author", "authors"].flatMap((field) => [
    ...fields.list(field).flatMap((key) => person(key, known?.group(key.toLowerCase()))),
    ...fields.groups(field).flatMap((details) => person(details.text("login", "name", "display_name"), details)),
  ]);
  return [...new Map(people.map((each) => [each.source, each])).values()];
}

/** A time without an offset is in the old site's zone, if its configuration names one. */
function timeOf(written: string | undefined, { site }: Location): string | undefined {
  const instant = written === undefined ? undefined : parseTime(written, site?.timeZone ?? "UTC");
  if (instant === undefined) return;
  return site?.timeZone ? iso(instant) : written;
}

/** Any sign that a post was not public makes it a draft: publishing by mistake cannot be undone. */
function statusOf(context: FileContext): Entry["status"] {
  const { fields, location, notes } = context;
  if (location.isDraft || fields.isOn("draft") || fields.isOn("isdraft") || fields.isOff("published")) return "draft";
  const expiry = parseTime(fields.text("expirydate", "unpublishdate") ?? "", "UTC");
  const reason = expiry && expiry <= Date.now() ? "It has expired" : reasonToWithhold(context);
  if (reason) notes.add(`${reason}, so it is a draft.`);
  else if (expiry) notes.add("It will not expire by itself.");
  return reason ? "draft" : "published";
}

/**
 * Only the generator's own rules prove that a file was not public. What a field such as `hidden` did is up to the
 * theme.
 */
function reasonToWithhold({ fields, location, tree }: FileContext): string | undefined {
  if (location.isStray) return "It lies outside the site's content folder";
  if (isPlaced(location) && location.site.generator.isWithheld(fields, location, tree)) return "It was not public";
  const isClosed = (name: string): boolean => !/^(?:publish(?:ed)?|public)$/i.test(fields.text(name) ?? "public");
  const field =
    ["private", "password", "hidden", "hide", "unlisted"].find((name) => fields.isOn(name)) ??
    ["status", "visibility"].find(isClosed);
  return field && `Its “${field}” field may have kept it from readers`;
}

function terms(fields: Fields, plural: string, singular: string, { site }: Location): string[] {
  const separator = site?.generator.splitsTermsAtSpaces && !fields.text(plural)?.includes(",") ? /\s+/ : /,/;
  return [
    ...new Set([
      ...fields.list(plural, separator),
      ...fields.list(singular, /,/),
      ...fields.list(`taxonomies.${plural}`),
    ]),
  ];
}

/** A feed knows a post by its URL. */
function guidOf(path: string | undefined, { site }: Location): string | undefined {
  if (!site?.origin || !path) return;
  return URL.parse(site.origin + site.basePath + (site.generator.feedId?.(path) ?? path))?.href;
}
