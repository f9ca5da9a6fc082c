import { authorPath, postPath } from "../../../core/http/paths.ts";
import type { Site } from "../../../core/site.ts";
import { iso } from "../../../core/time.ts";
import { socialPath } from "../../../features/media/image.ts";
import type { Article } from "../../../features/posts/article.ts";
import { termNames } from "../../../features/posts/queries.ts";
import { type PageDetails, stylesheetsFor } from "../../../features/themes/head.ts";

const DESCRIPTION = /^.{0,300}/su;

export function articleDetails(site: Site, post: Article): PageDetails {
  const isFrontPage = post.slug === site.frontPageSlug;
  const path = isFrontPage ? "/" : postPath(post);
  const { seoTitle, canonicalUrl, noindex } = post;
  const description =
    post.seoDescription || (isFrontPage && site.settings.description) || DESCRIPTION.exec(post.excerpt)?.[0];
  const image = post.image ? site.url + socialPath(post.image) : undefined;
  const stylesheets = stylesheetsFor([post]);
  const title = isFrontPage ? undefined : post.title;
  const page = { title, seoTitle, description, path, canonicalUrl, noindex, image, stylesheets };
  if (post.type === "page")
    return { ...page, structuredData: { "@type": "WebPage", name: post.title, description, url: site.url + path } };

  const publishedAt = post.publishedAt ?? post.updatedAt;
  const article = { publishedAt: iso(publishedAt), modifiedAt: iso(Math.max(publishedAt, post.updatedAt)) };
  const structuredData = {
    "@type": "BlogPosting",
    headline: post.title,
    alternativeHeadline: seoTitle || undefined,
    description,
    url: site.url + path,
    mainEntityOfPage: canonicalUrl || undefined,
    image,
    datePublished: article.publishedAt,
    dateModified: article.modifiedAt,
    author: { "@type": "Person", name: post.author.name, url: site.url + authorPath(post.author) },
    keywords: termNames(post, "tag"),
  };
  return { ...page, article, structuredData };
}
