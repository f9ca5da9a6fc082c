import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import PostalMime from "postal-mime";
import { SMTPServer } from "smtp-server";

export interface Mailbox extends AsyncDisposable {
  /** For the Worker's `SMTP_URL`. */
  url: string;
}

async function describe(mail: Uint8Array, recipients: string[]): Promise<string> {
  const { subject, text = "" } = await PostalMime.parse(mail);
  const lines = ["Mail, not sent from a local site:", `To: ${recipients.join(", ")}`, `Subject: ${subject}`, "", text];
  // A mail holds what visitors typed, and a terminal would obey control characters.
  return lines.join("\n").replace(/[^\P{Cc}\n\t]/gu, "");
}

/** A mail server on loopback that shows each mail in the terminal, and sends none on. */
export async function openMailbox(): Promise<Mailbox> {
  const server = new SMTPServer({
    disabledCommands: ["AUTH", "STARTTLS"],
    disableReverseLookup: true,
    closeTimeout: 1,
    onData(stream, { envelope }, done) {
      const recipients = envelope.rcptTo.map(({ address }) => address);
      buffer(stream)
        .then(async (mail) => console.log(await describe(mail, recipients)))
        .then(() => done(), done);
    },
  });
  // A connection that breaks is the Worker's to report.
  server.on("error", () => {});
  const listener = server.listen(0, "127.0.0.1");
  await once(listener, "listening");
  return {
    url: `smtp://127.0.0.1:${(listener.address() as AddressInfo).port}`,
    [Symbol.asyncDispose]: () => new Promise((closed) => server.close(() => closed())),
  };
}
