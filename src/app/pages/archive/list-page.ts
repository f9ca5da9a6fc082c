import { movedTo, type Page } from "../../../core/cache/page.ts";
import { pagedPath } from "../../../core/http/paths.ts";
import { pagesIn, type Slice } from "../../../features/posts/cards.ts";
import type { PostList } from "../../../features/posts/sources.ts";
import { type PageDetails, stylesheetsFor } from "../../../features/themes/head.ts";
import { lookOf } from "../../../features/themes/look.ts";
import { type List, pagerOf, type Year } from "../../../features/themes/variables.ts";
import type { Visit } from "../cached.ts";
import { publicPage } from "../draw.ts";
import { redirectOrNotFound } from "../redirects.ts";
import { listedPost } from "../variables/posts.ts";

const HEADLINES_A_PAGE = 50;

interface Listing extends Pick<Slice, "total" | "within"> {
  template: "home" | "list" | "archive";
  posts: PostList;
  details: PageDetails & { path: string };
  list: Pick<List, "kind" | "title"> & Partial<List>;
  years?: Year[] | null;
}

export async function listPage(visit: Visit, listing: Listing): Promise<Page> {
  const { app, site, content, params } = visit;
  const { template, posts, details, total, within, years = null } = listing;
  if (params.page === "1") return movedTo(details.path);
  const page = Number(params.page ?? 1);
  const { options } = await lookOf(app, site);
  // The archive is for looking things up, so it goes by publication time, whatever is pinned or lifted.
  const layout =
    template === "archive"
      ? { order: "publishedAt" as const, size: HEADLINES_A_PAGE }
      : { order: "effectiveAt" as const, size: site.settings.postsPerPage };
  const slice = { ...layout, page, total, within, withHtml: template === "home" && options.home === "full" };
  if (page > pagesIn(slice)) return redirectOrNotFound(visit);

  const now = app.clock.now();
  const cards = await content.cards(posts, slice);
  const title = [details.title, page > 1 && site.words.t("pager.page", { page })].filter(Boolean).join(" – ");
  const blanks = { description: null, feedUrl: null, website: null, avatar: null };
  const drawn = await publicPage(visit, {
    details: {
      ...details,
      title: title || undefined,
      path: pagedPath(details.path, page),
      stylesheets: stylesheetsFor(cards),
    },
    content: {
      template,
      list: { ...blanks, ...listing.list, total, isFirstPage: page === 1 },
      posts: cards.map((card) => listedPost(site, card, now)),
      pager: pagerOf(page, pagesIn(slice), (number) => pagedPath(details.path, number)),
      years,
    },
  });
  return { ...drawn, postIds: cards.map(({ id }) => id) };
}
