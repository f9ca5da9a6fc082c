import { eq, sql } from "drizzle-orm";
import { users } from "../../../../drizzle/accounts.ts";
import { posts } from "../../../../drizzle/posts.ts";
import type { Visit } from "../../../core/cache/cached.ts";
import { SIZE_BUDGET } from "../../../core/database/batches.ts";
import { authorPath, postPath } from "../../../core/http/paths.ts";
import { socialPath } from "../../../features/media/image.ts";
import { byline, featuredImage, termsOfPost } from "../../../features/posts/queries.ts";
import { inLanguage } from "../../../features/posts/render/in-language.ts";
import { pickedIds, type Source } from "../../../features/posts/sources.ts";
import { withoutStyles } from "./without-styles.ts";

const LENGTH = 50;

export interface FeedItem {
  id: string;
  url: string;
  title: string;
  excerpt: string;
  html: string;
  author: { name: string; url: string };
  terms: string[];
  image?: string;
  publishedAt: number;
  modifiedAt: number;
}

export interface Feed {
  title: string;
  description: string;
  language: string;
  homeUrl: string;
  feedUrl: string;
  items: FeedItem[];
}

/** Stored HTML is the sanitiser's own output, where every attribute is double-quoted and text holds no `<`. */
function withAbsoluteUrls(html: string, base: string): string {
  const absolute = (url: string): string => (/^[a-z][a-z0-9+.-]*:/i.test(url) ? url : resolve(url, base));
  return html.replace(/<(?:a|img|source|video|audio|track)\s(?:[^">]|"[^"]*")*>/g, (tag) =>
    tag.replace(/([\w-]+)="([^"]*)"/g, (attribute, name: string, value: string) => {
      if (name === "srcset") return `srcset="${value.replace(/(?<=^|,\s*)[^\s,]+/g, absolute)}"`;
      return ["href", "src", "poster"].includes(name) ? `${name}="${absolute(value)}"` : attribute;
    }),
  );
}

function resolve(url: string, base: string): string {
  return URL.parse(url, base)?.href ?? url;
}

/** The newest posts in full. Very long ones leave room for fewer. */
export async function feedItems({ app, site }: Visit, source: Source): Promise<FeedItem[]> {
  const { id, guid, slug, title, excerpt, html, size, publishedAt, createdAt, updatedAt } = posts;
  const picked = pickedIds(source, app.clock.now(), { order: "publishedAt", limit: LENGTH });
  const weighed = sql`(select picked_id, sum(${size}) over (order by ${publishedAt} desc, ${id} desc) as size_so_far
    from ${picked} join ${posts} on ${id} = picked_id) as weighed`;
  const related = { author: byline, terms: termsOfPost, image: featuredImage };
  const newest = await app.db
    .select({ id, guid, slug, title, excerpt, html, publishedAt, createdAt, updatedAt, ...related })
    .from(posts)
    .innerJoin(weighed, sql`picked_id = ${id}`)
    .innerJoin(users, eq(users.id, posts.authorId))
    .where(sql`size_so_far <= greatest(${SIZE_BUDGET}, ${size})`);
  return newest
    .sort((a, b) => (b.publishedAt ?? 0) - (a.publishedAt ?? 0) || b.id - a.id)
    .map((post) => {
      const url = site.url + postPath(post);
      const publishedAt = post.publishedAt ?? post.createdAt;
      return {
        id: post.guid,
        url,
        title: post.title,
        excerpt: post.excerpt,
        html: withAbsoluteUrls(withoutStyles(inLanguage(post.html, site.words)), url),
        author: { name: post.author.name, url: site.url + authorPath(post.author) },
        image: post.image ? site.url + socialPath(post.image) : undefined,
        terms: post.terms.map(({ name }) => name),
        publishedAt,
        modifiedAt: Math.max(publishedAt, post.updatedAt),
      };
    });
}
