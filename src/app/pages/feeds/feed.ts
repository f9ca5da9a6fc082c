import { authorPath, postPath } from "../../../core/http/paths.ts";
import type { Site } from "../../../core/site.ts";
import { socialPath } from "../../../features/media/image.ts";
import type { FeedPost } from "../../../features/posts/feed-posts.ts";
import { termNames } from "../../../features/posts/queries.ts";
import { inLanguage } from "../../../features/posts/render/in-language.ts";
import { withoutStyles } from "./without-styles.ts";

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
  /** What podcast apps show. */
  artwork?: string;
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

export function feedItem(site: Site, post: FeedPost): FeedItem {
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
    terms: [...termNames(post, "category"), ...termNames(post, "tag")],
    publishedAt,
    modifiedAt: Math.max(publishedAt, post.updatedAt),
  };
}
