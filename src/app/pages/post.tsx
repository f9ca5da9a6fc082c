import { movedTo, type Page } from "../../core/cache/page.ts";
import { idInCode, postPath } from "../../core/http/paths.ts";
import { BLANK_FORM } from "../../core/ui/form.tsx";
import { commentPages, commentsCloseAt } from "../../features/comments/thread.ts";
import { ContactForm, MessageSent } from "../../features/contact/form.tsx";
import type { Article } from "../../features/posts/article.ts";
import { withoutCount } from "../../features/posts/cards.ts";
import type { View } from "../../features/themes/draw.ts";
import { lookOf } from "../../features/themes/look.ts";
import { htmlOf, missingPage } from "../../features/themes/notice.tsx";
import type { ArticleVariables } from "../../features/themes/variables.ts";
import type { PageMaker, Reading, Visit } from "./cached.ts";
import { publicPage } from "./draw.ts";
import { redirectOrNotFound } from "./redirects.ts";
import { articleDetails } from "./variables/details.ts";
import { discussionOf } from "./variables/discussion.ts";
import { wholePost } from "./variables/posts.ts";

type Below = Partial<Pick<ArticleVariables, "comments" | "contactForm">>;

export async function articleView({ app, site, content }: Reading, article: Article, below: Below = {}): Promise<View> {
  const { options } = await lookOf(app, site);
  const now = app.clock.now();
  const wanted = { profile: options.authorBox === true, related: options.relatedPosts === true };
  const { profile, related } = article.type === "post" ? await content.surroundings(article, wanted) : {};
  const post = wholePost(site, article, { profile, related: related?.map(withoutCount), share: options.share, now });
  return {
    details: articleDetails(site, article),
    content: { template: article.type, post, comments: below.comments ?? null, contactForm: below.contactForm ?? null },
  };
}

/** The page of the post or the page with that slug, if readers can see one. */
export async function articlePage(visit: Visit, slug: string): Promise<Page | undefined> {
  const { app, site, query } = visit;
  const { words } = site;
  const now = app.clock.now();
  const page = Number(/^[1-9]\d{0,5}$/.exec(query.get("comments") ?? "")?.[0] ?? 1);
  const post = await visit.content.article(slug, page);
  if (!post) return undefined;
  if (page > commentPages(post.commentCount)) return { ...(await missingPage(visit)), postIds: [post.id] };

  const below =
    post.type === "page" && post.contactForm
      ? {
          contactForm: htmlOf(
            query.has("sent") ? (
              <MessageSent words={words} />
            ) : (
              <ContactForm words={words} page={post} form={BLANK_FORM} />
            ),
          ),
        }
      : { comments: discussionOf(site, post, { page, now }) };
  const drawn = await publicPage(visit, await articleView(visit, post, below));
  drawn.postIds = [post.id];
  const closesAt = commentsCloseAt(post, site.settings);
  if (closesAt > now) drawn.changesAt = Math.min(drawn.changesAt, closesAt);
  return drawn;
}

export const postPage: PageMaker = async (visit) =>
  (await articlePage(visit, visit.params.slug ?? "")) ?? redirectOrNotFound(visit);

export const shortLink: PageMaker = async (visit) => {
  const slug = await visit.content.slugOf(idInCode(visit.params.code ?? ""));
  return slug ? movedTo(postPath({ slug })) : redirectOrNotFound(visit);
};
