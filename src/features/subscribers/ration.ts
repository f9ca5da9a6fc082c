import { countInWindow } from "../../core/access/throttle.ts";
import type { App, DbContext } from "../../core/app.ts";
import { phrase, type Refusal, tooMany } from "../../core/errors.ts";
import { DAY, HOUR, MINUTE, SECOND } from "../../core/time.ts";

// Anyone can type a stranger's address, so the mails that ask for confirmation are rationed.

const FOR_AN_INBOX_A_DAY = 3;
/** Keeps a crowd of robots from spending the site's quota of mail, or its good name. */
const FOR_THE_SITE_AN_HOUR = 300;

/** What many spellings of one inbox have in common: `a.nn+news@` is `ann@` at the largest providers. */
function inboxOf(email: string): string {
  const [local = "", domain = ""] = email.split("@");
  return `${local.replace(/\+.*|\./g, "")}@${domain.replace("googlemail.com", "gmail.com")}`;
}

export interface Ration {
  isGranted: boolean;
  /** Given when it is the site that has sent enough. That says nothing of the address, so it may be shown. */
  refusal?: Refusal;
}

export async function rationConfirmation(app: App, context: DbContext, email: string): Promise<Ration> {
  const inbox = await countInWindow(app, context, `confirmations to ${inboxOf(email)}`, DAY);
  if (inbox.attempts > FOR_AN_INBOX_A_DAY) return { isGranted: false };
  const site = await countInWindow(app, context, "confirmations from this site", HOUR);
  if (site.attempts <= FOR_THE_SITE_AN_HOUR) return { isGranted: true };
  const wait = site.expiresAt - context.now;
  const reason = phrase("error.tooManyAttempts", { count: Math.ceil(wait / MINUTE) });
  return { isGranted: false, refusal: tooMany(reason, Math.ceil(wait / SECOND)) };
}
