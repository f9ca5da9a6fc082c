import type { PageMaker } from "../cache/cached.ts";
import { allPosts } from "../posts/sources.ts";
import { feedItems } from "./feed.ts";
import { rss } from "./rss.ts";

export const rssFeed: PageMaker = async (visit) => {
  const { site } = visit;
  const items = await feedItems(visit, allPosts);
  return {
    body: rss({ ...site.settings, homeUrl: `${site.url}/`, feedUrl: `${site.url}/feed.xml`, items }),
    headers: {
      "Content-Type": "application/rss+xml; charset=utf-8",
      "Last-Modified": new Date(site.changedAt).toUTCString(),
    },
  };
};
