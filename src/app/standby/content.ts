import type { App } from "../../core/app.ts";
import { sha256 } from "../../core/crypto.ts";
import { withinBudget } from "../../core/database/batches.ts";
import { phrase, unavailable } from "../../core/errors.ts";
import { postPath } from "../../core/http/paths.ts";
import { monthOf, monthStart } from "../../core/time.ts";
import { COMMENTS_A_PAGE, type DiscussedArticle } from "../../features/comments/thread.ts";
import type { Article } from "../../features/posts/article.ts";
import type { Card } from "../../features/posts/cards.ts";
import { FEED_LENGTH } from "../../features/posts/feed-posts.ts";
import type { MonthCount } from "../../features/posts/month-counts.ts";
import { closestFirst, comparedTerms, POSTS_A_TERM, RELATED_POSTS } from "../../features/posts/related.ts";
import type { Order, PostList } from "../../features/posts/sources.ts";
import type { CollectionKind, CollectionRow, Content } from "../pages/content.ts";
import { type MapEntry, mapPartOf } from "../pages/feeds/sitemap-query.ts";
import type { Entry, OpenCopy } from "./open-copy.ts";
import { type ReadPost, readPost, readPosts } from "./read-post.ts";

// Each of these answers as its statement does. test/app/standby/same-pages.test.ts holds them to that.

const withoutThread = ({ comments: _comments, ...post }: ReadPost): Omit<ReadPost, "comments"> => post;
const cardOf = ({ comments: _comments, html: _html, ...card }: ReadPost): Card => card;

function entriesOf({ lists }: OpenCopy, { termId, authorId }: PostList, order: Order = "publishedAt"): Entry[] {
  if (termId) return lists[order].filter(({ termIds }) => termIds.includes(termId));
  return authorId ? lists[order].filter(({ author }) => author.id === authorId) : lists[order];
}

async function article(app: App, copy: OpenCopy, slug: string, page: number): Promise<DiscussedArticle | undefined> {
  const entry = copy.bySlug.get(slug);
  if (!entry) return undefined;
  const dated = copy.lists.publishedAt;
  const isBeyond = (other: Entry): number => other.publishedAt - entry.publishedAt || other.id - entry.id;
  const neighbours = [dated.find((other) => isBeyond(other) < 0), dated.findLast((other) => isBeyond(other) > 0)];
  const [post, older, newer] = await Promise.all([entry, ...neighbours].map((each) => readPost(app, copy, each)));
  if (!post) return undefined;

  const skipped = (page - 1) * COMMENTS_A_PAGE;
  if (page > 1 && skipped >= post.comments.length && skipped < post.commentCount)
    throw unavailable(phrase("error.outage"));
  const names = new Map<number | null, string>(post.comments.map(({ id, name }) => [id, name]));
  const comments = post.comments
    .slice(skipped, skipped + COMMENTS_A_PAGE)
    .map((comment) => ({ ...comment, parentName: names.get(comment.parentId) }));
  return { ...post, comments, older, newer };
}

async function related(app: App, copy: OpenCopy, post: Article): Promise<Card[]> {
  const candidates = comparedTerms(post).flatMap((termId) =>
    entriesOf(copy, { termId })
      .filter(({ id }) => id !== post.id)
      .slice(0, POSTS_A_TERM),
  );
  const closest = [...Map.groupBy(candidates, (entry) => entry)]
    .sort(([a, ofA], [b, ofB]) => ofB.length - ofA.length || b.publishedAt - a.publishedAt || b.id - a.id)
    .slice(0, RELATED_POSTS)
    .map(([entry]) => entry);
  return closestFirst(post, await readPosts(app, copy, closest, cardOf));
}

function collection(copy: OpenCopy, kind: CollectionKind, slug: string): CollectionRow | undefined {
  if (kind === "author") {
    const person = copy.people.find(({ username }) => username === slug);
    return person && { ...person, description: person.bio, total: entriesOf(copy, { authorId: person.id }).length };
  }
  const term = copy.terms.values().find((each) => each.kind === kind && each.slug === slug);
  return term && { ...term, total: entriesOf(copy, { termId: term.id }).length };
}

function monthCounts({ lists }: OpenCopy, timeZone: string): MonthCount[] {
  const months: (MonthCount & { start: number })[] = [];
  for (const { publishedAt } of lists.publishedAt) {
    const latest = months.at(-1);
    if (latest && publishedAt >= latest.start) latest.count++;
    else {
      const month = monthOf(publishedAt, timeZone);
      months.push({ month, count: 1, start: monthStart(month, timeZone) });
    }
  }
  return months;
}

/** The terms that have posts. */
function countedTerms({ lists, terms }: OpenCopy) {
  const counts = new Map<number, number>();
  for (const id of lists.publishedAt.flatMap(({ termIds }) => termIds)) counts.set(id, (counts.get(id) ?? 0) + 1);
  return [...terms.values()]
    .map((term) => ({ ...term, postCount: counts.get(term.id) ?? 0 }))
    .filter(({ postCount }) => postCount > 0);
}

function mapEntries(copy: OpenCopy): MapEntry[] {
  const authors = new Set(copy.lists.publishedAt.map(({ author }) => author));
  const indexed = [...copy.byId.values()].filter(({ noindex }) => !noindex);
  return [
    ...indexed.map(({ id, slug, publishedAt, updatedAt, canonicalUrl }) => {
      return { id, folder: "", name: slug, changedAt: Math.max(publishedAt, updatedAt), canonicalUrl };
    }),
    ...countedTerms(copy).map(({ id, kind, slug }) => ({ id, folder: `/${kind}`, name: slug })),
    ...[...authors].map(({ id, username }) => ({ id, folder: "/author", name: username })),
  ];
}

async function destination(app: App, copy: OpenCopy, source: string): Promise<string | undefined> {
  const spelled = copy.bySlug.get(source.slice(1));
  if (spelled) return postPath(spelled);
  const redirects = await copy.redirects(app, (await sha256(source)).slice(0, 1));
  const redirect = redirects.find((each) => each.source === source);
  const post = copy.byId.get(redirect?.postId ?? 0);
  return post ? postPath(post) : (redirect?.target ?? undefined);
}

export const standbyContent = (app: App, copy: OpenCopy): Content => ({
  isStandby: true,
  article: (slug, commentPage) => article(app, copy, slug, commentPage),
  surroundings: async (post, wanted) => ({
    profile: wanted.profile ? copy.people.find(({ id }) => id === post.author.id) : undefined,
    related: wanted.related ? await related(app, copy, post) : undefined,
  }),
  slugOf: async (id) => copy.byId.get(id)?.slug,
  collection: async (kind, slug) => collection(copy, kind, slug),
  cards(list, { order, page, size, within = { from: -Infinity, until: Infinity }, withHtml }) {
    const entries = entriesOf(copy, list, order).filter(
      ({ publishedAt }) => publishedAt >= within.from && publishedAt < within.until,
    );
    return readPosts(app, copy, entries.slice((page - 1) * size, page * size), withHtml ? withoutThread : cardOf);
  },
  feedPosts: (list) => readPosts(app, copy, withinBudget(entriesOf(copy, list).slice(0, FEED_LENGTH)), withoutThread),
  monthCounts: async (timeZone) => monthCounts(copy, timeZone),
  largestCategories: async (limit) =>
    countedTerms(copy)
      .filter(({ kind }) => kind === "category")
      .sort((a, b) => b.postCount - a.postCount || a.id - b.id)
      .slice(0, limit),
  mapSizes: async () =>
    [...Map.groupBy(mapEntries(copy), ({ id }) => mapPartOf(id))].map(([part, { length }]) => ({ part, urls: length })),
  mapEntries: async (part) => mapEntries(copy).filter(({ id }) => !part || mapPartOf(id) === part),
  destination: (source) => destination(app, copy, source),
});
