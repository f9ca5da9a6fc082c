import { type Handler, Hono } from "hono";
import type { Public } from "../core/app.ts";
import { PRIVATE_PATHS } from "../core/http/built-in-paths.ts";
import { serveFile } from "../features/files/serve.ts";
import { serveMedia } from "../features/media/serve.ts";
import { ID_PARAMETERS, NAMING_PARAMETERS } from "../features/redirects/source.ts";
import { serveThemeAsset } from "../features/themes/serve.ts";
import { answerFailure } from "./failure.tsx";
import { health } from "./health.ts";
import { collectionPage } from "./pages/archive/collection-page.ts";
import { archivePage, homePage, periodPage, postsPage } from "./pages/archive/pages.ts";
import { cached, type PageMaker } from "./pages/cached.ts";
import { collectionFeed, siteFeed } from "./pages/feeds/pages.ts";
import { robots, sitemapPage, sitemapPart } from "./pages/feeds/sitemap.ts";
import { postPage, shortLink } from "./pages/post.tsx";
import { redirectOrNotFound } from "./pages/redirects.ts";
import { favicon, themeStylesheet } from "./pages/theme.ts";

const YEAR = "/archive/:year{[1-9][0-9]{3}}";
const MONTH = `${YEAR}/:month{(?:1[0-2]|0?[1-9])}`;
const COLLECTION = "/:kind{(?:tag|category|author)}/:slug";

const paged = (...bases: string[]): string[] =>
  bases.flatMap((base) => [base || "/", `${base}/page/:page{[1-9][0-9]{0,6}}`]);
const feeds = (base: string): string[] => [`${base}/feed.xml`, `${base}/feed.json`];

/** Readers never need these routes, or the libraries behind them, so they load on first use. */
const privately: Handler<Public> = async (c) => {
  const { privateRoutes } = await import("./private-routes.ts");
  return privateRoutes.fetch(c.req.raw, c.env);
};

/** Its Unicode patterns are slow to compile, and most isolates never see a search. */
const searchPage: PageMaker = async (visit) => (await import("./pages/search.tsx")).searchPage(visit);

/** It brings the list of robots, which a site without statistics never needs. */
const receiveView: Handler<Public> = async (c) => (await import("../features/stats/collect/route.ts")).receiveView(c);

export const routes = new Hono<Public>()
  .on("GET", paged(""), cached(homePage, NAMING_PARAMETERS))
  .on("GET", paged("/-/posts"), cached(postsPage))
  .on("GET", paged("/archive"), cached(archivePage))
  .on("GET", paged(YEAR, MONTH), cached(periodPage))
  .on("GET", paged(COLLECTION), cached(collectionPage))
  .on("GET", feeds(""), cached(siteFeed))
  .on("GET", feeds(COLLECTION), cached(collectionFeed))
  .get("/search", cached(searchPage, ["q", "page"]))
  .get("/s/:code{[0-9a-zA-Z]{1,6}}", cached(shortLink))
  .get("/sitemap.xml", cached(sitemapPage))
  .get("/:file{sitemap-[1-9][0-9]{0,5}\\.xml}", cached(sitemapPart))
  .get("/robots.txt", cached(robots))
  .get("/theme.css", cached(themeStylesheet, ["accent", "v"]))
  .on("GET", ["/favicon.svg", "/favicon.ico"], cached(favicon))
  .get("/media/*", serveMedia)
  .get("/-/files/*", serveFile)
  .get("/-/themes/*", serveThemeAsset)
  .get("/health", health)
  .post("/-/view", receiveView)
  .on("GET", PRIVATE_PATHS, privately)
  .get("/index.php", cached(redirectOrNotFound, NAMING_PARAMETERS))
  .get("/:slug", cached(postPage, ["comments", "sent", ...ID_PARAMETERS]))
  .get("*", cached(redirectOrNotFound, ID_PARAMETERS))
  .all("*", privately)
  .onError(answerFailure);
