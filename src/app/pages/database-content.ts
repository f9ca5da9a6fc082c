import { and, eq } from "drizzle-orm";
import { users } from "../../../drizzle/accounts.ts";
import { posts, visible } from "../../../drizzle/posts.ts";
import { terms } from "../../../drizzle/terms.ts";
import type { App } from "../../core/app.ts";
import type { ConnectedDatabase } from "../../core/database/index.ts";
import { imageAt } from "../../features/media/references.ts";
import { listCards } from "../../features/posts/cards.ts";
import { feedPosts } from "../../features/posts/feed-posts.ts";
import { monthCounts } from "../../features/posts/month-counts.ts";
import { surroundingsOf } from "../../features/posts/related.ts";
import { authorIdOf, postsBy, postsUnder, sourceOf, termIdOf, visibleCount } from "../../features/posts/sources.ts";
import { destinationOf } from "../../features/redirects/follow.ts";
import { largestCategories } from "../../features/terms/counts.ts";
import type { CollectionKind, CollectionRow, Content } from "./content.ts";
import { mapEntries, mapSizes } from "./feeds/sitemap-query.ts";
import { findArticle } from "./post-query.ts";

async function findCollection(
  db: ConnectedDatabase,
  now: number,
  kind: CollectionKind,
  slug: string,
): Promise<CollectionRow | undefined> {
  const total = visibleCount(kind === "author" ? postsBy(authorIdOf(slug)) : postsUnder(termIdOf(kind, slug)), now);
  const { id, name, bio, website } = users;
  const [row] =
    kind === "author"
      ? await db
          .select({ id, name, description: bio, website, avatar: imageAt(users.avatarId), total })
          .from(users)
          .where(eq(users.username, slug))
      : await db
          .select({ id: terms.id, name: terms.name, description: terms.description, total })
          .from(terms)
          .where(and(eq(terms.kind, kind), eq(terms.slug, slug)));
  return row;
}

async function visibleSlug(db: ConnectedDatabase, now: number, id: number): Promise<string | undefined> {
  const [post] = await db
    .select({ slug: posts.slug })
    .from(posts)
    .where(and(eq(posts.id, id), visible(now)));
  return post?.slug;
}

export const databaseContent = ({ db, clock }: App): Content => ({
  isStandby: false,
  article: (slug, commentPage) => findArticle(db, slug, clock.now(), commentPage),
  surroundings: (post, wanted) => surroundingsOf(db, post, clock.now(), wanted),
  slugOf: (id) => visibleSlug(db, clock.now(), id),
  collection: (kind, slug) => findCollection(db, clock.now(), kind, slug),
  cards: (list, slice) => listCards(db, sourceOf(list), clock.now(), slice),
  feedPosts: (list) => feedPosts(db, sourceOf(list), clock.now()),
  monthCounts: (timeZone) => monthCounts(db, clock.now(), timeZone),
  largestCategories: (limit) => largestCategories(db, clock.now(), limit),
  mapSizes: () => mapSizes(db, clock.now()),
  mapEntries: (part) => mapEntries(db, clock.now(), part),
  destination: (source) => destinationOf(db, source, clock.now()),
});
