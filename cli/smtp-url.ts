import { SMTP_URL_FORM, smtpServerAt } from "../src/core/smtp/server.ts";
import { Failure } from "./failure.ts";

/** The `SMTP_URL` of the environment, if there is one. It holds a password, so no message repeats it. */
export function smtpUrl(): string | undefined {
  const url = process.env.SMTP_URL?.trim();
  if (url && !smtpServerAt(url)) throw new Failure(`SMTP_URL must look like ${SMTP_URL_FORM}.`);
  return url || undefined;
}
