import { and, eq } from "drizzle-orm";
import type { Child } from "hono/jsx";
import { posts } from "../../drizzle/posts.ts";
import type { PageMaker } from "../cache/cached.ts";
import { movedTo, type Page } from "../cache/page.ts";
import { commentsCloseAt } from "../comments/closing.ts";
import { commentPages } from "../comments/thread.ts";
import { Discussion } from "../comments/views/discussion.tsx";
import { ContactForm, MessageSent } from "../contact/form.tsx";
import { postPath } from "../platform/paths.ts";
import type { Site } from "../platform/site.ts";
import { elsewhere } from "../redirects/follow.ts";
import { BLANK_FORM } from "../ui/form.tsx";
import { missingPage, sitePage } from "../ui/site-page.tsx";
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
  const now = app.clock.now();
  const page = Number(/^[1-9]\d{0,5}$/.exec(query.get("comments") ?? "")?.[0] ?? 1);
  const post = await findArticle(app.db, params.slug ?? "", now, page);
  if (!post) return elsewhere(visit);
  if (page > commentPages(post.commentCount)) return missingPage(site);

  const contact = query.has("sent") ? <MessageSent /> : <ContactForm page={post} form={BLANK_FORM} />;
  const below =
    post.type === "page" && post.contactForm ? contact : <Discussion site={site} post={post} page={page} now={now} />;
  const closesAt = commentsCloseAt(post, site.settings);
  return { ...articlePage(site, post, below), changesAt: closesAt > now ? closesAt : undefined };
};

export const shortLink: PageMaker = async (visit) => {
  const { app, params } = visit;
  const [post] = await app.db
    .select({ slug: posts.slug })
    .from(posts)
    .where(and(eq(posts.id, idInCode(params.code ?? "")), visible(app.clock.now())));
  return post ? movedTo(postPath(post)) : elsewhere(visit);
};
