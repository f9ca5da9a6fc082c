import type { ViewTotal } from "../../../../drizzle/stats.ts";
import { PRIVATE_PATHS } from "../../../core/http/built-in-paths.ts";
import { countryName, DIRECT, OTHER, THIS_SITE, UNKNOWN } from "../names.ts";

// Turns what a browser reports, which anyone can make up, into the names that it is counted under.

/** The pages that every site has. */
export const FIXED_PATHS = ["/", "/-/posts", "/-/subscribe", "/archive", "/search"];

const PAGE_NUMBER = /\/page\/\d+$/;
const PERIOD = /^\/archive\/\d{4}(\/\d\d?)?$/;
/** A post's, a term's or an author's. */
const SLUG_PATH = /^(\/(tag|category|author))?\/[^/]{1,200}$/u;

function decoded(path: string): string | undefined {
  try {
    return decodeURIComponent(path);
  } catch {
    return undefined;
  }
}

/**
 * One spelling for each page, under which a list's later pages count too. Gives nothing for what is not public, such
 * as a preview or the page of an unsubscribe link.
 */
export function countedPath(reported: string, frontPageSlug?: string): string | undefined {
  const plain = decoded(URL.parse(reported.trim(), "http://site.invalid")?.pathname ?? "");
  if (!plain) return OTHER;
  const path = plain.normalize("NFC").toLowerCase().replace(/\/$/, "").replace(PAGE_NUMBER, "") || "/";
  if (path === "/" && frontPageSlug) return `/${frontPageSlug}`;
  if (FIXED_PATHS.includes(path)) return path;
  const folder = path.split("/")[1];
  if (folder === "-" || PRIVATE_PATHS.includes(`/${folder}/*`)) return undefined;
  if (PERIOD.test(path)) return "/archive";
  return SLUG_PATH.test(path) ? path : OTHER;
}

/** Its last label begins with a letter, so an IP address is not one. */
const HOST = /^([a-z0-9_-]+\.)+[a-z][a-z0-9-]*$/;
const MAX_HOST_LENGTH = 100;
/** What mobile sites and redirectors put before a site's name. */
const PREFIX = /^(www\d?|m|mobile|l|lm|out|old)\.(?=.*\.)/;

/** Sites that go by several names. The backward ones are Android apps. */
const ALIASES: [RegExp, string][] = [
  [/^google\.(com?\.)?[a-z]{2}$|^com\.google\.android\.googlequicksearchbox$/, "google.com"],
  [/^com\.google\.android\.gm$/, "mail.google.com"],
  [/^(t\.co|twitter\.com)$/, "x.com"],
  [/^(lnkd\.in|com\.linkedin\.android)$/, "linkedin.com"],
  [/^com\.reddit\.frontpage$/, "reddit.com"],
  [/^go\.bsky\.app$/, "bsky.app"],
];

const isHost = (name: string): boolean => name.length <= MAX_HOST_LENGTH && HOST.test(name);

function hostOf(url: string): string {
  const { hostname = "" } = URL.parse(url.includes("://") ? url : `https://${url}`) ?? {};
  return hostname.toLowerCase().replace(/\.$/, "").replace(PREFIX, "");
}

/** Only the host is kept, since the rest of an address can say who the reader is. */
export function referrerName(reported: string, ownUrls: string[]): string {
  if (!reported.trim()) return DIRECT;
  const host = hostOf(reported.trim());
  if (host && ownUrls.some((url) => hostOf(url) === host)) return THIS_SITE;
  if (!isHost(host)) return OTHER;
  return ALIASES.find(([names]) => names.test(host))?.[1] ?? host;
}

export function countryOf({ headers, cf }: Request): string {
  const code = String(headers.get("CF-IPCountry") ?? cf?.country).toUpperCase();
  return countryName(code) ? code : UNKNOWN;
}

/** For an import: whether counting could have stored this name. */
export function isNameOf(dimension: ViewTotal["dimension"], name: string): boolean {
  if (dimension === "total") return name === "";
  if (dimension === "country") return name === UNKNOWN || /^[A-Z]{2}$/.test(name);
  if (dimension === "referrer") return [DIRECT, THIS_SITE, OTHER].includes(name) || isHost(name);
  return name === OTHER || FIXED_PATHS.includes(name) || (SLUG_PATH.test(name) && name.isWellFormed());
}
