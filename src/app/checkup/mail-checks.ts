import { and, eq, ne } from "drizzle-orm";
import { newsletters } from "../../../drizzle/newsletters.ts";
import { posts } from "../../../drizzle/posts.ts";
import type { App } from "../../core/app.ts";
import { causeOf } from "../../core/log.ts";
import { canMail, MAIL_IS_PRINTED, openSmtp, printsMail, smtpLack } from "../../core/mail.ts";
import { counted } from "../../core/text/words.ts";
import { countActiveSubscribers } from "../../features/subscribers/store.ts";
import type { Check } from "./check.ts";

/** With `triesLogin` it connects to the mail server, and sends nothing. */
export async function mailCheck(app: App, triesLogin: boolean): Promise<Check> {
  const name = "mail";
  const { SMTP_URL, MAIL_FROM } = app.env;
  const lack = SMTP_URL && smtpLack(app);
  if (lack) return { name, status: "failure", detail: `No mail is sent. ${lack} Mend that, and deploy again.` };
  if (!canMail(app)) {
    const remedy =
      "Put MAIL_FROM in flyleaf.toml, set SMTP_URL or set the domain up for sending at Cloudflare, and deploy again.";
    return { name, status: "warning", detail: `No mail is sent, so nobody can reset their own password. ${remedy}` };
  }
  if (printsMail(app)) return { name, status: "ok", detail: MAIL_IS_PRINTED };
  const detail = `Mail is set up to come from ${MAIL_FROM}.`;
  if (!SMTP_URL || !triesLogin) return { name, status: "ok", detail };
  try {
    using _session = await openSmtp(app);
    return { name, status: "ok", detail: `${detail} The mail server accepts the login.` };
  } catch (error) {
    return { name, status: "failure", detail: `${causeOf(error)} Check SMTP_URL.` };
  }
}

export async function newsletterCheck(app: App): Promise<Check> {
  const name = "sending";
  const lack = smtpLack(app);
  if (lack) {
    const waiting = await countActiveSubscribers(app.db);
    if (waiting === 0) return { name, status: "ok", detail: `There are no subscribers to send to. ${lack}` };
    return {
      name,
      status: "warning",
      detail: `Posts cannot be sent to the ${counted(waiting, "subscriber")}. ${lack}`,
    };
  }
  const [stopped] = await app.db
    .select({ title: posts.title, problem: newsletters.problem })
    .from(newsletters)
    .innerJoin(posts, eq(posts.id, newsletters.postId))
    .where(and(eq(newsletters.status, "paused"), ne(newsletters.problem, "")))
    .limit(1);
  if (!stopped) return { name, status: "ok", detail: "No newsletter has stopped by itself." };
  const detail = `Sending “${stopped.title}” has paused. Resume it under Newsletters in the admin once this is mended: ${stopped.problem}`;
  return { name, status: "warning", detail };
}
