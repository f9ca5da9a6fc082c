import type { Page } from "../../../core/cache/page.ts";
import { postsPath } from "../../../core/http/paths.ts";
import { escapeXml } from "../../../core/text/xml.ts";
import { iso } from "../../../core/time.ts";
import type { PageMaker, Visit } from "../cached.ts";
import { redirectOrNotFound } from "../redirects.ts";

/** The protocol's limit for one file. */
const MAX_URLS = 50_000;
const FIXED_PATHS = ["/", "/archive"];
const FOLDERS = ["", "/category", "/tag", "/author"];

function sitemap(root: string, entries: string[]): Page {
  return {
    body: `<?xml version="1.0" encoding="utf-8"?>\n<${root} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n${entries.join("\n")}\n</${root}>\n`,
    headers: { "Content-Type": "application/xml; charset=utf-8" },
  };
}

const urlEntry = (url: string, changedAt?: number | null): string =>
  `<url><loc>${escapeXml(url)}</loc>${changedAt ? `<lastmod>${iso(changedAt)}</lastmod>` : ""}</url>`;

async function urlEntries({ site, content }: Visit, part?: number): Promise<string[]> {
  const rows = await content.mapEntries(part);
  rows.sort((a, b) => FOLDERS.indexOf(a.folder) - FOLDERS.indexOf(b.folder) || a.id - b.id);
  // A front page is listed as `/` in place of its own path, if it is to be indexed.
  const fixedPaths = site.frontPageSlug ? ["/archive", postsPath(site)] : FIXED_PATHS;
  const hasFrontPage = rows.some(({ folder, name }) => !folder && name === site.frontPageSlug);
  return [
    ...(hasFrontPage ? [urlEntry(`${site.url}/`)] : []),
    ...((part ?? 1) === 1 ? fixedPaths.map((path) => urlEntry(site.url + path)) : []),
    ...rows.flatMap(({ folder, name, changedAt, canonicalUrl }) => {
      const url = `${site.url}${folder}/${encodeURIComponent(name)}`;
      const isListed = (folder || name !== site.frontPageSlug) && (canonicalUrl ?? url) === url;
      return isListed ? urlEntry(url, changedAt) : [];
    }),
  ];
}

export const sitemapPage: PageMaker = async (visit) => {
  const sizes = await visit.content.mapSizes();
  const total = sizes.reduce((sum, { urls }) => sum + urls, FIXED_PATHS.length);
  if (total <= MAX_URLS) return sitemap("urlset", await urlEntries(visit));
  const parts = [...new Set([1, ...sizes.map(({ part }) => part)])].sort((a, b) => a - b);
  return sitemap(
    "sitemapindex",
    parts.map((part) => `<sitemap><loc>${escapeXml(visit.site.url)}/sitemap-${part}.xml</loc></sitemap>`),
  );
};

export const sitemapPart: PageMaker = async (visit) => {
  const entries = await urlEntries(visit, Number(/\d+/.exec(visit.params.file ?? "")?.[0]));
  return entries.length > 0 ? sitemap("urlset", entries) : redirectOrNotFound(visit);
};

export const robots: PageMaker = ({ site }) => ({
  body: `User-agent: *\nDisallow: /api/\nDisallow: /comment/\nDisallow: /search?\n\nSitemap: ${site.url}/sitemap.xml\n`,
  headers: { "Content-Type": "text/plain; charset=utf-8" },
});
