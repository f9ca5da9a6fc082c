import { and, eq } from "drizzle-orm";
import type { Child } from "hono/jsx";
import { posts } from "../../drizzle/posts.ts";
import type { PageMaker } from "../cache/cached.ts";
import { movedTo, type Page } from "../cache/page.ts";
import { ContactForm, MessageSent } from "../contact/form.tsx";
import { postPath } from "../platform/paths.ts";
import type { Site } from "../platform/site.ts";
import { elsewhere } from "../redirects/follow.ts";
import { BLANK_FORM } from "../ui/form.tsx";
import { sitePage } from "../ui/site-page.tsx";
import { type Article, findArticle } from "./article.ts";
import { idInCode } from "./short-links.ts";
import { visible } from "./sources.ts";
import { ArticleView } from "./views/article.tsx";
import { articleDetails } from "./views/details.ts";

export function articlePage(site: Site, post: Article, below?: Child): Page & { body: string } {
  return sitePage(
    site,
    articleDetails(site, post),
    <>
      <ArticleView site={site} post={post} />
      {below}
    </>,
  );
}

export const postPage: PageMaker = async (visit) => {
  const { app, site, params, query } = visit;
  const post = await findArticle(app.db, params.slug ?? "", app.clock.now());
  if (!post) return elsewhere(visit);
  if (post.type !== "page" || !post.contactForm) return articlePage(site, post);
  return articlePage(site, post, query.has("sent") ? <MessageSent /> : <ContactForm page={post} form={BLANK_FORM} />);
};

export const shortLink: PageMaker = async (visit) => {
  const { app, params } = visit;
  const [post] = await app.db
    .select({ slug: posts.slug })
    .from(posts)
    .where(and(eq(posts.id, idInCode(params.code ?? "")), visible(app.clock.now())));
  return post ? movedTo(postPath(post)) : elsewhere(visit);
};
