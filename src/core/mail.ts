import type { App } from "./app.ts";
import { causeOf } from "./log.ts";

export interface Mail {
  to: string;
  /** Names the recipient if the mail fails, since a logged or stored error holds no email address. */
  recipient: string;
  subject: string;
  text: string;
  html?: string;
  replyTo?: string;
  headers?: Record<string, string>;
}

export function canMail({ env }: App): boolean {
  return Boolean(env.EMAIL && env.MAIL_FROM);
}

/**
 * Call it from a job, one mail to a job, so that a failure is tried again and holds up no other mail. It is plain text
 * only, so nothing that a visitor typed can become markup, or a second header.
 */
export async function sendMail({ env }: App, { subject, recipient, ...mail }: Mail): Promise<void> {
  if (!env.EMAIL || !env.MAIL_FROM) return;
  try {
    await env.EMAIL.send({
      ...mail,
      from: env.MAIL_FROM,
      subject: subject.replace(/[\s\p{Cc}]+/gu, " ").slice(0, 200),
    });
  } catch (error) {
    throw new Error(`The mail to ${recipient} was not sent: ${causeOf(error)}`);
  }
}
