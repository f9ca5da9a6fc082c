import type { TermKind } from "../../../drizzle/terms.ts";
import type { DiscussedArticle } from "../../features/comments/thread.ts";
import type { ShownImage } from "../../features/media/references.ts";
import type { Article } from "../../features/posts/article.ts";
import type { Card, Slice } from "../../features/posts/cards.ts";
import type { FeedPost } from "../../features/posts/feed-posts.ts";
import type { MonthCount } from "../../features/posts/month-counts.ts";
import type { Surroundings } from "../../features/posts/related.ts";
import type { PostList } from "../../features/posts/sources.ts";
import type { CountedTerm } from "../../features/terms/counts.ts";
import type { MapEntry } from "./feeds/sitemap-query.ts";

export type CollectionKind = TermKind | "author";

/** The posts of a tag, a category or an author. */
export interface CollectionRow {
  id: number;
  name: string;
  description: string;
  website?: string;
  avatar?: ShownImage | null;
  total: number;
}

/** All that public pages read, as plain rows that readers may see now. In an outage they come from the standby copy. */
export interface Content {
  readonly isStandby: boolean;
  article(slug: string, commentPage: number): Promise<DiscussedArticle | undefined>;
  surroundings(post: Article, wanted: Record<keyof Surroundings, boolean>): Promise<Surroundings>;
  slugOf(postId: number): Promise<string | undefined>;
  collection(kind: CollectionKind, slug: string): Promise<CollectionRow | undefined>;
  cards(list: PostList, slice: Slice): Promise<Card[]>;
  feedPosts(list: PostList): Promise<FeedPost[]>;
  monthCounts(timeZone: string): Promise<MonthCount[]>;
  largestCategories(limit: number): Promise<Pick<CountedTerm, "kind" | "name" | "slug" | "postCount">[]>;
  /** How many addresses each part of the sitemap has, section by section. */
  mapSizes(): Promise<{ part: number; urls: number }[]>;
  mapEntries(part?: number): Promise<MapEntry[]>;
  /** Where a redirect's source leads, or another spelling of a slug. */
  destination(source: string): Promise<string | undefined>;
}
