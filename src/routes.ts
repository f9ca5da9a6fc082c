import { type Handler, Hono } from "hono";
import { archivePage, homePage } from "./archive/pages.tsx";
import { cached } from "./cache/cached.ts";
import { rssFeed } from "./feeds/pages.ts";
import type { Public } from "./platform/app.ts";
import { postPage } from "./posts/page.tsx";
import { elsewhere } from "./redirects/follow.ts";
import { answerFailure } from "./site/failure.tsx";
import { health } from "./site/health.ts";
import { favicon, themeStylesheet } from "./site/theme-pages.ts";

const PAGED = "/page/:page{[1-9][0-9]{0,6}}";

/** Readers never need these routes, or the libraries behind them, so they load on first use. */
const privately: Handler<Public> = async (c) => {
  const { privateRoutes } = await import("./private-routes.ts");
  return privateRoutes.fetch(c.req.raw, c.env);
};

export const routes = new Hono<Public>()
  .get("/", cached(homePage))
  .get(PAGED, cached(homePage))
  .on("GET", ["/archive", `/archive${PAGED}`], cached(archivePage))
  .get("/feed.xml", cached(rssFeed))
  .get("/theme.css", cached(themeStylesheet, ["v"]))
  .on("GET", ["/favicon.svg", "/favicon.ico"], cached(favicon))
  .get("/health", health)
  .on("GET", ["/admin/*", "/api/*", "/setup", "/login", "/logout"], privately)
  .get("/:slug", cached(postPage))
  .get("*", cached(elsewhere))
  .all("*", privately)
  .onError(answerFailure);
