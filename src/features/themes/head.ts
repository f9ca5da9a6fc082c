import { fontStyles } from "../../core/fonts.ts";
import type { Site } from "../../core/site.ts";
import { assetPath } from "../../core/ui/document.ts";
import { ownerStyles } from "../../core/ui/owner-styles.ts";
import { escapeHtml } from "./liquid/html.ts";
import type { Theme } from "./theme.ts";

export interface PageDetails {
  /** Absent on the home page. */
  title?: string;
  /** Chosen for search engines and social cards. It stands alone, without the site's title. */
  seoTitle?: string | null;
  description?: string;
  /** The canonical path. A page without one is kept out of search engines. */
  path?: string;
  /** Where the original is, if that is not at `path`. */
  canonicalUrl?: string | null;
  noindex?: boolean;
  /** The path of a list that has feeds of its own. */
  feedsAt?: string;
  image?: string;
  /** Those that only some posts need: see `stylesheetsFor`. */
  stylesheets?: string[];
  article?: { publishedAt: string; modifiedAt: string };
  structuredData?: object;
}

/** The parts of the head that are the same on every page. */
export interface SharedHead {
  opening: string;
  links: string;
  /** The theme's stylesheets and then the owner's, each overriding what came before. */
  styles: string;
}

/** Most posts have no formula, gallery or player, so their pages do without the styles for those. */
const EXTRA_STYLESHEETS = Object.entries({ "maths.css": /<math/, "blocks.css": /class="(?:[^"]* )?block-/ });

export const stylesheetsFor = (posts: { html?: string }[]): string[] =>
  EXTRA_STYLESHEETS.filter(([, sign]) => posts.some(({ html = "" }) => sign.test(html))).map(([name]) => name);

const meta = (attribute: "name" | "property", name: string, content: string | undefined): string =>
  content ? `<meta ${attribute}="${name}" content="${escapeHtml(content)}">` : "";

const link = (rel: string, href: string, more = ""): string => `<link rel="${rel}"${more} href="${escapeHtml(href)}">`;

const feedLinks = (title: string, base: string): string =>
  link("alternate", `${base}/feed.xml`, ` type="application/rss+xml" title="${escapeHtml(title)}"`) +
  link("alternate", `${base}/feed.json`, ` type="application/feed+json" title="${escapeHtml(title)}"`);

export function sharedHead({ settings, words, url, icon }: Site, theme: Theme): SharedHead {
  const scheme = settings.colorScheme === "auto" ? "" : ` data-color-scheme="${settings.colorScheme}"`;
  const owner = ownerStyles(settings);
  const stylesheets = [...theme.stylesheets, owner.css && `/theme.css?v=${owner.version}`];
  return {
    opening: `<!doctype html><html lang="${escapeHtml(words.language)}" dir="${words.direction}"${scheme}><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">`,
    links: [
      feedLinks(settings.title, url),
      link("icon", icon ?? "/favicon.svg"),
      ...fontStyles(settings).preload.map((font) => link("preload", font, ' as="font" type="font/woff2" crossorigin')),
      link("stylesheet", assetPath("site.css")),
      `<script type="module" src="${assetPath("reader.js")}"${settings.statistics ? " data-views" : ""}></script>`,
    ].join(""),
    styles: stylesheets.map((href) => (href ? link("stylesheet", href) : "")).join(""),
  };
}

function metadata({ settings, url: origin, cover }: Site, page: PageDetails): string {
  const description = (page.description || settings.description).replace(/\s+/g, " ");
  const url = page.path && origin + page.path;
  const image = page.image ?? (cover && origin + cover.social);
  const title = page.seoTitle || (page.title ? `${page.title} – ${settings.title}` : settings.title);
  const data = page.structuredData && JSON.stringify({ "@context": "https://schema.org", ...page.structuredData });
  return [
    `<title>${escapeHtml(title)}</title>`,
    meta("name", "description", description),
    url ? link("canonical", page.canonicalUrl || url) : "",
    url && !page.noindex ? "" : meta("name", "robots", "noindex"),
    meta("property", "og:type", page.article ? "article" : "website"),
    meta("property", "og:site_name", settings.title),
    meta("property", "og:title", page.seoTitle || (page.title ?? settings.title)),
    meta("property", "og:description", description),
    meta("property", "og:url", url),
    meta("property", "og:image", image),
    meta("property", "article:published_time", page.article?.publishedAt),
    meta("property", "article:modified_time", page.article?.modifiedAt),
    meta("name", "twitter:card", image ? "summary_large_image" : "summary"),
    page.feedsAt ? feedLinks(title, origin + page.feedsAt) : "",
    data ? `<script type="application/ld+json">${data.replace(/</g, "\\u003c")}</script>` : "",
  ].join("");
}

/** A document up to the end of what Flyleaf puts in its head. */
export function headOf(site: Site, shared: SharedHead, page: PageDetails): string {
  const extras = (page.stylesheets ?? []).map((name) => link("stylesheet", assetPath(name))).join("");
  return shared.opening + metadata(site, page) + shared.links + extras + shared.styles;
}
