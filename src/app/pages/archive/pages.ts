import { movedTo, type Page } from "../../../core/cache/page.ts";
import { monthPath, pagedPath, postsPath } from "../../../core/http/paths.ts";
import { formatMonth } from "../../../core/text/dates.ts";
import { monthStart } from "../../../core/time.ts";
import { ID_PARAMETERS } from "../../../features/redirects/source.ts";
import { missingPage } from "../../../features/themes/notice.tsx";
import type { PageMaker, Visit } from "../cached.ts";
import { articlePage } from "../post.tsx";
import { redirectOf, redirectOrNotFound } from "../redirects.ts";
import { yearsOf } from "../variables/years.ts";
import { listPage } from "./list-page.ts";

/** The owner may change the front page again, so browsers must not remember where the posts went. */
const toPosts = ({ site, params }: Visit): Page => ({
  status: 302,
  headers: { Location: pagedPath(postsPath(site), Number(params.page ?? 1)) },
});

function latestPosts(visit: Visit): Promise<Page> {
  const { site } = visit;
  const { title, description } = site.settings;
  const path = postsPath(site);
  return listPage(visit, {
    template: "home",
    posts: {},
    total: site.postCount,
    details: {
      title: site.frontPageSlug && site.words.t("menu.posts"),
      path,
      structuredData: { "@type": "Blog", name: title, description, url: path === "/" ? site.url : site.url + path },
    },
    list: { kind: "home", title, description: description || null, feedUrl: "/feed.xml" },
  });
}

export const homePage: PageMaker = async (visit) => {
  const { site, params, query } = visit;
  const destination = query.size > 0 && (await redirectOf(visit));
  if (destination) return movedTo(destination);
  if (ID_PARAMETERS.some((name) => query.has(name))) return missingPage(visit);
  if (!site.frontPageSlug) return latestPosts(visit);
  return (!params.page && (await articlePage(visit, site.frontPageSlug))) || toPosts(visit);
};

/** Where the posts are listed while a page is the front page. */
export const postsPage: PageMaker = (visit) => (visit.site.frontPageSlug ? latestPosts(visit) : toPosts(visit));

export const archivePage: PageMaker = async (visit) => {
  const { site, content } = visit;
  const months = await content.monthCounts(site.settings.timeZone);
  const title = site.words.t("menu.archive");
  return listPage(visit, {
    template: "archive",
    posts: {},
    total: site.postCount,
    details: { title, path: "/archive" },
    list: { kind: "archive", title },
    years: yearsOf(site, months),
  });
};

/** A year, or one month of it. */
export const periodPage: PageMaker = async (visit) => {
  const { site, content, params } = visit;
  const { timeZone, language } = site.settings;
  const year = Number(params.year);
  const first = year * 12 + Number(params.month ?? 1) - 1;
  const end = first + (params.month ? 1 : 12);
  if (params.month?.length === 1) return movedTo(pagedPath(monthPath(first), Number(params.page ?? 1)));

  const all = await content.monthCounts(timeZone);
  const months = all.filter(({ month }) => month >= first && month < end);
  const total = months.reduce((sum, { count }) => sum + count, 0);
  if (total === 0) return redirectOrNotFound(visit);

  const title = params.month ? formatMonth(first, "month", language) : String(year);
  return listPage(visit, {
    template: "archive",
    posts: {},
    total,
    within: { from: monthStart(first, timeZone), until: monthStart(end, timeZone) },
    details: { title, path: params.month ? monthPath(first) : `/archive/${year}` },
    list: { kind: params.month ? "month" : "year", title },
    years: params.month ? null : yearsOf(site, months),
  });
};
