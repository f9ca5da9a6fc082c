import type { App } from "./app.ts";
import { Refusal } from "./errors.ts";
import { causeOf } from "./log.ts";
import type { Site } from "./site.ts";
import { SmtpFailure } from "./smtp/failure.ts";
import { SMTP_URL_FORM, smtpServerAt } from "./smtp/server.ts";
import type { Message, SmtpSession } from "./smtp/session.ts";

/** Whatever a visitor typed belongs in `text`, where it cannot become markup. */
export interface Mail extends Omit<Message, "from"> {
  /** Names the recipient if the mail fails, since a logged or stored error holds no email address. */
  recipient: string;
  /** A stranger typed the address, so it is no failure if the mail is refused for good. */
  isUnconfirmed?: boolean;
}

const MAX_SUBJECT_LENGTH = 200;

const oneLine = (text: string): string => text.replace(/[\s\p{Cc}]+/gu, " ");
const subjectLine = (subject: string): string => oneLine(subject).slice(0, MAX_SUBJECT_LENGTH).toWellFormed();

export function canMail({ env }: App): boolean {
  return Boolean((env.SMTP_URL || env.EMAIL) && env.MAIL_FROM);
}

export const MAIL_IS_PRINTED = "This local site shows its mail in the terminal, and sends none.";

export const printsMail = ({ env }: App): boolean => Boolean(env.PRINTS_MAIL);

/** What keeps the site from using SMTP, if anything. */
export function smtpLack({ env }: App): string | undefined {
  if (!env.SMTP_URL) return `The secret SMTP_URL is not set. It looks like ${SMTP_URL_FORM}.`;
  if (!smtpServerAt(env.SMTP_URL)) return `The secret SMTP_URL must look like ${SMTP_URL_FORM}.`;
  return env.MAIL_FROM ? undefined : "MAIL_FROM, the sender's address, is not set in flyleaf.toml.";
}

/** Connects to the site's mail server, and logs in. It fails with an `SmtpFailure`. */
export async function openSmtp(app: App): Promise<SmtpSession> {
  const { SMTP_URL = "", MAIL_FROM } = app.env;
  const server = smtpServerAt(SMTP_URL);
  if (!server || !MAIL_FROM) throw new SmtpFailure("account", "connection", smtpLack(app) ?? "");
  const { SmtpSession } = await import("./smtp/session.ts");
  return SmtpSession.open(server, senderDomain(app));
}

export function senderDomain({ env }: App): string {
  return URL.parse(`https://${env.MAIL_FROM?.split("@").at(-1)}`)?.hostname ?? "localhost";
}

/** Adds the sender, who is named after the site. */
export function fromSite({ env }: App, site: Site, mail: Omit<Message, "from">): Message {
  const from = { name: oneLine(site.settings.title), address: env.MAIL_FROM ?? "" };
  return { ...mail, from, subject: subjectLine(mail.subject) };
}

/**
 * Call it from a job, one mail to a job, so that a failure is tried again and holds up no other mail. It goes by SMTP
 * where that is set, and otherwise by Cloudflare's binding.
 */
export async function sendMail(app: App, { recipient, isUnconfirmed, ...mail }: Mail): Promise<void> {
  const { SMTP_URL, EMAIL, MAIL_FROM } = app.env;
  if (!MAIL_FROM) return;
  try {
    if (SMTP_URL) {
      const message = fromSite(app, await app.site(), mail);
      using session = await openSmtp(app);
      // RFC 3834's header keeps out-of-office replies away.
      await session.send({ ...message, headers: { "Auto-Submitted": "auto-generated", ...mail.headers } });
    } else await EMAIL?.send({ ...mail, from: MAIL_FROM, subject: subjectLine(mail.subject) });
  } catch (error) {
    const reason = `The mail to ${recipient} was not sent: ${causeOf(error)}`;
    const isLasting = error instanceof SmtpFailure && ["bounced", "undeliverable", "refused"].includes(error.kind);
    if (isLasting && isUnconfirmed) return;
    throw isLasting ? new Refusal(422, reason) : new Error(reason);
  }
}
