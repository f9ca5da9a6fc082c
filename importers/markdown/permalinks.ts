import { DAY, parseTime, wallClock } from "../../src/core/time.ts";
import type { Fields } from "./fields.ts";
import type { Naming, Permalink, Site } from "./generators/generator.ts";
import { isPlaced, type Location } from "./location.ts";

const PLACEHOLDER = /:([a-z_]*[a-z])/g;
const MONTH_NAME = new Intl.DateTimeFormat("en", { month: "long", timeZone: "UTC" });

type Parts = Record<string, string | undefined>;

/**
 * The paths that served a file on the old site, below its base path. The one that the site linked to comes first.
 * Undefined where they cannot be worked out. `given` is the user's pattern for posts.
 */
export function ownPaths(
  fields: Fields,
  location: Location,
  naming: Naming = {},
  given?: string,
): string[] | undefined {
  const permalink = permalinkOf(fields, location, naming, given);
  if (!permalink) return;
  const pattern = permalink.pattern.replace(/^https?:\/\/[^/]*/, "");
  if (!pattern) return [];
  const paths = daysOf(naming.date, location).flatMap((day) => {
    const parts = new Map(Object.entries({ ...permalink.parts, ...day }));
    const isKnown = [...pattern.matchAll(PLACEHOLDER)].every(([, name = ""]) => parts.get(name) !== undefined);
    return isKnown ? `/${pattern.replace(PLACEHOLDER, (_, name) => parts.get(name) ?? "")}`.replace(/\/+/g, "/") : [];
  });
  const spelt = paths.flatMap((path) => [path, ...(location.site?.generator.spellings?.(path) ?? [])]);
  return paths.length > 0 ? [...new Set(spelt)] : undefined;
}

function permalinkOf(fields: Fields, location: Location, naming: Naming, given?: string): Permalink | undefined {
  const own = fields.text("url", "permalink");
  const usual = isPlaced(location)
    ? location.site.generator.permalink(fields, location, naming)
    : { pattern: own ?? "" };
  const isFixed = usual && !/[:{]/.test(fields.text("permalink", "url", "path") ?? ":");
  if (!given || naming.isPage || isFixed) return usual;
  const { name, fullName, sections } = location;
  const parts = {
    ...Object.fromEntries(fields.names.map((field) => [field, fields.text(field)])),
    slug: fields.text("slug") ?? urlize(name),
    filename: urlize(fullName),
    title: strictSlug(naming.title ?? name),
    section: sections[0] ?? "",
    path: urlize([...sections.slice(1), fullName].join("/")),
    categories: naming.categories?.map(strictSlug).join("/"),
  };
  return { pattern: given, parts };
}

export function oldUrls(own: string[], fields: Fields, { site, sections }: Location): string[] {
  const folders = site?.generator.hasRelativeAliases ? sections : [];
  const aliases = [
    ...fields.list("aliases").map((path) => (/^\/|:/.test(path) ? path : [...folders, path].join("/"))),
    ...fields.list("alias"),
    ...fields.list("redirect_from"),
  ].map((path) => path.replace(/^(?!https?:)\/*/, "/"));
  return withBase([...own, ...aliases], site).filter((path) => path && path !== "/");
}

/** Links inside the old site's posts often leave its base path out. */
export function withBase(paths: string[], site?: Site): string[] {
  return [
    ...new Set(paths.flatMap((path) => (path.startsWith("/") ? [`${site?.basePath ?? ""}${path}`, path] : path))),
  ];
}

/** Hugo's way of making a name fit for an address. */
export function urlize(name: string, keepsCase = false): string {
  return (keepsCase ? name : name.toLowerCase())
    .trim()
    .replace(/[^\p{L}\p{N}\p{M}\s./_+~@-]/gu, "")
    .replace(/\s*-\s*|\s+/g, "-");
}

export function strictSlug(text: string): string {
  return (
    text
      .toLowerCase()
      .match(/[\p{L}\p{N}\p{M}]+/gu)
      ?.join("-") ?? ""
  );
}

/** Undefined for other letters than accented Latin ones, which each generator spells out by a table of its own. */
export function asciiSlug(text: string): string | undefined {
  const slug = strictSlug(text.normalize("NFD").replace(/\p{M}/gu, ""));
  return /^[\w-]+$/.test(slug) ? slug : undefined;
}

/** A generator that moves dates uses the site's zone, or else that of whichever machine built the site. */
function daysOf(date: string | undefined, { site }: Location): Parts[] {
  const zone = site?.timeZone ?? "UTC";
  const instant = date && parseTime(date, zone);
  if (!date || !instant) return [{}];
  const moved = wallClock(instant, zone);
  const written = /^\d{4}-\d\d-\d\d/.exec(date)?.[0] ?? moved.slice(0, 10);
  const time = {
    hour: moved.slice(11, 13),
    minute: moved.slice(14, 16),
    second: new Date(instant).toISOString().slice(17, 19),
  };
  return (site?.generator.movesDates ? [moved.slice(0, 10), written] : [written]).map((day) => ({
    ...dayParts(day),
    ...time,
  }));
}

function dayParts(isoDay: string): Parts {
  const [year = "", month, day] = isoDay.split("-");
  const time = new Date(isoDay);
  const monthname = MONTH_NAME.format(time).toLowerCase();
  const yearday = String((time.getTime() - Date.parse(`${year}-01-01`)) / DAY + 1);
  return {
    year,
    month,
    day,
    monthname,
    yearday,
    short_year: year.slice(2),
    i_month: String(Number(month)),
    i_day: String(Number(day)),
    short_month: monthname.slice(0, 3),
    long_month: monthname,
    y_day: yearday.padStart(3, "0"),
  };
}
