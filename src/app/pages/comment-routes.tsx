import { type Context, Hono } from "hono";
import type { Open } from "../../core/access/permissions.ts";
import { limitLookups } from "../../core/access/rate-limits.ts";
import { found, phrase, Refusal } from "../../core/errors.ts";
import { seeOther } from "../../core/http/flash.ts";
import { type FormValues, parseValues } from "../../core/http/form-values.ts";
import { submit } from "../../core/http/forms.ts";
import { ID, idOf } from "../../core/http/paths.ts";
import { guestOf, keepGuest } from "../../features/comments/guest.ts";
import { postComment } from "../../features/comments/posting.ts";
import { commentablePost, type FullComment, findComment, pageOf } from "../../features/comments/queries.ts";
import { commentInput } from "../../features/comments/schemas.ts";
import { threadPath } from "../../features/comments/thread.ts";
import { liveReading } from "./cached.ts";
import { personalPage } from "./draw.ts";
import { articleView } from "./post.tsx";
import { findArticle } from "./post-query.ts";
import { discussionOf, type Personal } from "./variables/discussion.ts";

/** The post's page, fresh from the database and for one reader alone. */
async function threadPage(c: Context<Open>, slug: string, page: number, personal: Personal): Promise<Response> {
  const { app } = c.env;
  const now = app.clock.now();
  const [site, article, { details }] = await Promise.all([
    app.site(),
    findArticle(app.db, slug, now, page),
    guestOf(c),
  ]);
  const post = found(article, "post");
  const form = { ...personal.form, values: { ...details, ...personal.form?.values } };
  const comments = discussionOf(site, post, { ...personal, page, now, form, memberName: c.var.visitor?.name });
  const reading = liveReading(app, site);
  return personalPage(c, reading, await articleView(reading, post, { comments }), form.refusal?.status);
}

async function isOwn(c: Context<Open>, { userId, browser }: FullComment): Promise<boolean> {
  return userId === null ? browser === (await guestOf(c)).browser : userId === c.var.visitor?.id;
}

/** The comment, if it is public or this reader's own. */
async function readableComment(c: Context<Open>): Promise<FullComment> {
  const { app } = c.env;
  await limitLookups(app);
  const comment = await findComment(app.db, idOf(c));
  await commentablePost(app.db, comment.postId, app.clock.now());
  if (comment.status === "approved" || (await isOwn(c, comment))) return comment;
  throw new Refusal(404, phrase("comments.notPublic"));
}

async function accept(c: Context<Open>, typed: FormValues): Promise<Response> {
  const { app } = c.env;
  const user = c.var.visitor;
  const guest = await guestOf(c);
  const anonymous = !typed.name?.trim() && !typed.email?.trim();
  const values = anonymous ? { ...typed, ...guest.details } : typed;
  const { body, parentId, mailReplies, name, email, website, answer = "", remark } = values;
  const details = user
    ? {}
    : { name: name?.trim() || undefined, email: email?.trim() || undefined, website, answer, remark };
  const input = parseValues(commentInput, { body, parentId, mailReplies, ...details });
  const { id } = await postComment(app, user ? { user } : { browser: guest.browser }, idOf(c), input);
  if (!user) keepGuest(c, guest, values);
  return seeOther(c, `/comment/${id}/posted#comment-${id}`);
}

export const commentRoutes = new Hono<Open>()
  .post(`/on/:id${ID}`, (c) =>
    submit(
      c,
      (values) => accept(c, values),
      async (form) => {
        const { db, clock } = c.env.app;
        const { slug } = await commentablePost(db, idOf(c), clock.now());
        const parentId = Number(form.values.parentId);
        const parent =
          Number.isSafeInteger(parentId) && !form.refusal?.fields.parentId
            ? await findComment(db, parentId).catch(() => undefined)
            : undefined;
        return threadPage(c, slug, parent ? await pageOf(db, parent) : 1, { form });
      },
    ),
  )
  .get(`/:id${ID}`, async (c) => {
    const comment = await readableComment(c);
    const path =
      comment.status === "approved"
        ? threadPath(comment.post, await pageOf(c.env.app.db, comment))
        : `/comment/${comment.id}/posted`;
    return c.redirect(`${path}#comment-${comment.id}`, 302);
  })
  .get(`/:id${ID}/posted`, async (c) => {
    const comment = await readableComment(c);
    const held = comment.status === "approved" ? undefined : { ...comment, held: true };
    const unconfirmedId = comment.replyMail === "pending" && (await isOwn(c, comment)) ? comment.id : undefined;
    return threadPage(c, comment.post.slug, await pageOf(c.env.app.db, comment), { held, unconfirmedId });
  })
  .get(`/:id${ID}/reply`, async (c) => {
    const comment = await readableComment(c);
    const form = { values: { parentId: String(comment.id) } };
    return threadPage(c, comment.post.slug, await pageOf(c.env.app.db, comment), { form });
  });
