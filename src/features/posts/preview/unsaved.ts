import { eq } from "drizzle-orm";
import { media } from "../../../../drizzle/media.ts";
import { type Actor, authorize } from "../../../core/access/permissions.ts";
import type { App } from "../../../core/app.ts";
import { instantOf } from "../../../core/http/validation.ts";
import { slugify } from "../../../core/text/slug.ts";
import type { Article } from "../article.ts";
import { renderWriting } from "../content.ts";
import type { PostTerm } from "../queries.ts";
import type { PostInput } from "../schemas.ts";

const termsNamed = (kind: PostTerm["kind"], names: string[] = []): PostTerm[] =>
  names.map((name) => ({ id: 0, kind, name, slug: slugify(name) }));

/** The page that the editor's present content would make. */
export async function unsavedArticle(
  app: App,
  user: Actor,
  input: PostInput,
): Promise<Article & { warnings: string[] }> {
  authorize(user, "write own posts");
  const [site, rendering, [image = null]] = await Promise.all([
    app.site(),
    renderWriting(app, input),
    app.db
      .select()
      .from(media)
      .where(eq(media.id, input.featuredImageId ?? 0)),
  ]);
  const now = app.clock.now();
  return {
    ...rendering,
    id: 0,
    type: input.type,
    title: input.title,
    slug: slugify(input.title),
    summary: input.summary ?? "",
    author: user,
    image,
    terms: [...termsNamed("category", input.categories), ...termsNamed("tag", input.tags)],
    publishedAt: instantOf(input.publishedAt, site.settings.timeZone) ?? now,
    liftedAt: null,
    updatedAt: now,
    seoTitle: input.seoTitle ?? null,
    seoDescription: input.seoDescription ?? null,
    canonicalUrl: input.canonicalUrl ?? null,
    noindex: input.noindex ?? false,
    contactForm: false,
    commentsOpen: false,
    commentCount: 0,
  };
}
