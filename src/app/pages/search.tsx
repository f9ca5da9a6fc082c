import type { Page } from "../../core/cache/page.ts";
import { phrase } from "../../core/errors.ts";
import { postPath } from "../../core/http/paths.ts";
import { iso } from "../../core/time.ts";
import { SearchForm } from "../../features/search/form.tsx";
import { queryProblem, type Result, search } from "../../features/search/search.ts";
import type { Fragment } from "../../features/search/snippet.ts";
import { escapeHtml, Html } from "../../features/themes/liquid/html.ts";
import { htmlOf, missingPage } from "../../features/themes/notice.tsx";
import { pagerOf, type Search } from "../../features/themes/variables.ts";
import type { Visit } from "./cached.ts";
import { publicPage } from "./draw.ts";

const RESULTS_A_PAGE = 10;
const PAGE_NUMBER = /^[1-9]\d{0,6}$/;

function resultsPath(q: string, page: number): string {
  return `/search?${new URLSearchParams(page === 1 ? { q } : { q, page: String(page) })}`;
}

const marked = (fragments: Fragment[]): Html =>
  new Html(
    fragments.map(({ text, match }) => (match ? `<mark>${escapeHtml(text)}</mark>` : escapeHtml(text))).join(""),
  );

const resultOf = (result: Result): Search["results"][number] => ({
  title: marked(result.headline),
  url: postPath(result),
  snippet: result.snippet.length > 0 ? marked(result.snippet) : null,
  publishedAt: result.type === "page" ? null : iso(result.publishedAt),
});

export async function searchPage(visit: Visit): Promise<Page> {
  const { app, site, query: parameters } = visit;
  const { words } = site;
  const query = (parameters.get("q") ?? "").replace(/[\s\p{Cc}]+/gu, " ").trim();
  const isAway = visit.content.isStandby;
  const problem = isAway ? phrase("search.away") : queryProblem(query);
  const form = htmlOf(<SearchForm words={words} query={query} problem={problem} />);
  if (query === "" || problem) {
    const nothing = { query: null, total: 0, capped: false, results: [], form };
    const content = { template: "search", search: nothing, pager: null } as const;
    const page = await publicPage(visit, { details: { title: words.t("search.title") }, content });
    if (isAway)
      return { ...page, status: 503, headers: { ...page.headers, "Cache-Control": "no-store", "Retry-After": "10" } };
    return { ...page, status: problem ? 422 : 200 };
  }

  const number = parameters.get("page") || "1";
  if (!PAGE_NUMBER.test(number)) return missingPage(visit);
  const page = Number(number);
  const { items, total, capped } = await search(app, query, {
    limit: RESULTS_A_PAGE,
    offset: (page - 1) * RESULTS_A_PAGE,
  });
  if (page > 1 && items.length === 0) return missingPage(visit);

  const title = words.t("search.titleWithQuery", { query });
  return publicPage(visit, {
    details: { title: page === 1 ? title : `${title} – ${words.t("pager.page", { page })}` },
    content: {
      template: "search",
      search: { query, total, capped, results: items.map(resultOf), form },
      pager: pagerOf(page, Math.ceil(total / RESULTS_A_PAGE), (other) => resultsPath(query, other)),
    },
  });
}
