import { and, eq } from "drizzle-orm";
import { posts } from "../../drizzle/posts.ts";
import type { PageMaker } from "../cache/cached.ts";
import { movedTo } from "../cache/page.ts";
import { postPath } from "../platform/paths.ts";
import { elsewhere } from "../redirects/follow.ts";
import { sitePage } from "../ui/site-page.tsx";
import { findArticle } from "./article.ts";
import { idInCode } from "./short-links.ts";
import { visible } from "./sources.ts";
import { ArticleView } from "./views/article.tsx";
import { articleDetails } from "./views/details.ts";

export const postPage: PageMaker = async (visit) => {
  const { app, site, params } = visit;
  const post = await findArticle(app.db, params.slug ?? "", app.clock.now());
  if (!post) return elsewhere(visit);
  return sitePage(site, articleDetails(site, post), <ArticleView site={site} post={post} />);
};

export const shortLink: PageMaker = async (visit) => {
  const { app, params } = visit;
  const [post] = await app.db
    .select({ slug: posts.slug })
    .from(posts)
    .where(and(eq(posts.id, idInCode(params.code ?? "")), visible(app.clock.now())));
  return post ? movedTo(postPath(post)) : elsewhere(visit);
};
