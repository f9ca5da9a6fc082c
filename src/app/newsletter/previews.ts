import { type Actor, authorize } from "../../core/access/permissions.ts";
import { countAttempt } from "../../core/access/throttle.ts";
import type { App } from "../../core/app.ts";
import { invalid, notFound } from "../../core/errors.ts";
import { openSmtp } from "../../core/mail.ts";
import { SmtpFailure } from "../../core/smtp/failure.ts";
import type { Message } from "../../core/smtp/session.ts";
import { requireSmtp } from "../../features/newsletter/newsletters.ts";
import { type FullPost, findPost } from "../../features/posts/queries.ts";

/** In a quarter of an hour, since a test can go to any address. */
const TESTS_ALLOWED = 20;
/** No subscriber has this token, so a test's unsubscribe link does nothing. */
const NOBODY = "test";

export async function mailablePost(app: App, user: Actor, id: number): Promise<FullPost> {
  authorize(user, "send newsletters");
  const post = await findPost(app.db, id);
  if (post.type === "page") throw notFound("post");
  return post;
}

/** The mail as a subscriber would get it, from the post as it was last saved. */
export async function previewMail(app: App, user: Actor, id: number, email = ""): Promise<Message> {
  const [post, site] = await Promise.all([mailablePost(app, user, id), app.site()]);
  const { newsletterMail } = await import("./mail/index.ts");
  return (await newsletterMail(app, site, post))(email, NOBODY);
}

/** It is sent at once and not by a job, so that the person sees what the mail server says. */
export async function sendTestMail(app: App, user: Actor, id: number, email = user.email): Promise<string> {
  const mail = await previewMail(app, user, id, email ?? "");
  if (!email) throw invalid({ email: "Give an address to send the test to." });
  requireSmtp(app);
  await countAttempt(app, [`test mail by ${user.id}`, TESTS_ALLOWED]);
  try {
    using session = await openSmtp(app);
    await session.send({ ...mail, subject: `[Test] ${mail.subject}` });
    return email;
  } catch (error) {
    throw error instanceof SmtpFailure ? invalid({ email: error.message }) : error;
  }
}
