import * as z from "zod";
import { BODY_FORMATS, POST_STATUSES, POST_TYPES } from "../../../drizzle/posts.ts";
import { isoTime } from "../../core/api/endpoint.ts";
import { postPath, shortPath } from "../../core/http/paths.ts";
import type { Site } from "../../core/site.ts";
import { originalPath } from "../media/image.ts";
import { type FullPost, termNames } from "./queries.ts";
import { inLanguage } from "./render/in-language.ts";

export const postAnswer = z.object({
  id: z.int(),
  type: z.enum(POST_TYPES),
  status: z.enum(POST_STATUSES),
  title: z.string(),
  slug: z.string(),
  url: z.string(),
  shortUrl: z.string(),
  summary: z.string(),
  format: z.enum(BODY_FORMATS),
  body: z.string(),
  lineBreaks: z.boolean(),
  html: z.string(),
  excerpt: z.string(),
  wordCount: z.int(),
  tags: z.array(z.string()),
  categories: z.array(z.string()),
  author: z.object({ id: z.int(), username: z.string(), name: z.string() }),
  contactForm: z.boolean(),
  featuredImageId: z.int().nullable(),
  featuredImageUrl: z.string().nullable(),
  seoTitle: z.string().nullable(),
  seoDescription: z.string().nullable(),
  canonicalUrl: z.string().nullable(),
  noindex: z.boolean(),
  commentsOpen: z.boolean(),
  commentCount: z.int(),
  version: z.int(),
  publishedAt: isoTime.nullable(),
  liftedAt: isoTime.nullable().describe("The last edit that showed as an update."),
  stickyUntil: isoTime.nullable(),
  createdAt: isoTime,
  updatedAt: isoTime,
});

export function postJson(site: Site, post: FullPost): z.input<typeof postAnswer> {
  return {
    ...post,
    html: inLanguage(post.html, site.words),
    url: site.url + postPath(post),
    shortUrl: site.url + shortPath(post),
    featuredImageUrl: post.image && site.url + originalPath(post.image),
    tags: termNames(post, "tag"),
    categories: termNames(post, "category"),
  };
}
