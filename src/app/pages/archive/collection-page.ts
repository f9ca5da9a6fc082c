import { pictureOf } from "../../../features/themes/picture.ts";
import type { PageMaker } from "../cached.ts";
import { redirectListOrNotFound } from "../redirects.ts";
import { findCollection } from "./collections.ts";
import { listPage } from "./list-page.ts";

export const collectionPage: PageMaker = async (visit) => {
  const collection = await findCollection(visit);
  if (!collection) return redirectListOrNotFound(visit);
  const { kind, name, description, website, path, posts, total } = collection;
  return listPage(visit, {
    template: "list",
    posts,
    total,
    details: { title: name, description, path, feedsAt: path },
    list: {
      kind,
      title: name,
      description: description || null,
      feedUrl: `${path}/feed.xml`,
      website: website ? { title: URL.parse(website)?.hostname ?? website, url: website } : null,
      avatar: pictureOf(collection.avatar),
    },
  });
};
