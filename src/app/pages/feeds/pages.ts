import type { Page } from "../../../core/cache/page.ts";
import type { PostList } from "../../../features/posts/sources.ts";
import { findCollection } from "../archive/collections.ts";
import type { PageMaker, Visit } from "../cached.ts";
import { redirectOrNotFound } from "../redirects.ts";
import { type Feed, feedItem } from "./feed.ts";
import { jsonFeed } from "./json-feed.ts";
import { rss } from "./rss.ts";

const FORMATS = {
  "feed.xml": { write: rss, type: "application/rss+xml" },
  "feed.json": { write: jsonFeed, type: "application/feed+json" },
};

async function feedPage(
  visit: Visit,
  list: PostList,
  path: string,
  about: Pick<Feed, "title" | "description">,
): Promise<Page> {
  const { url, settings, changedAt, artwork } = visit.site;
  const file = visit.path.endsWith("json") ? "feed.json" : "feed.xml";
  const { write, type } = FORMATS[file];
  return {
    body: write({
      ...about,
      language: settings.language,
      homeUrl: url + (path || "/"),
      feedUrl: `${url}${path}/${file}`,
      artwork: artwork && url + artwork,
      items: (await visit.content.feedPosts(list)).map((post) => feedItem(visit.site, post)),
    }),
    headers: {
      "Content-Type": `${type}; charset=utf-8`,
      "Last-Modified": new Date(changedAt).toUTCString(),
      "Access-Control-Allow-Origin": "*",
    },
  };
}

export const siteFeed: PageMaker = (visit) => feedPage(visit, {}, "", visit.site.settings);

export const collectionFeed: PageMaker = async (visit) => {
  const collection = await findCollection(visit);
  if (!collection) return redirectOrNotFound(visit);
  const { name, description, posts, path } = collection;
  return feedPage(visit, posts, path, { title: `${name} – ${visit.site.settings.title}`, description });
};
