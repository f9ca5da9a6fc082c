import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { SMTPServer, type SMTPServerOptions } from "smtp-server";

export interface Certificate {
  key: string;
  cert: string;
  /** For `NODE_EXTRA_CA_CERTS`. */
  path: string;
}

export interface MailServer extends AsyncDisposable {
  /** For `SMTP_URL`. */
  url: string;
  server: SMTPServer;
}

/** As providers hand them out: with characters that mean something in a URL. */
export const LOGIN = { user: "blog@example.com", pass: "a/b+c#d" };

/** A self-signed one for loopback. */
export function makeCertificate(folder: string): Certificate {
  const [keyPath, path] = [join(folder, "mail.key"), join(folder, "mail.crt")];
  const subject = ["-subj", "/CN=localhost", "-addext", "subjectAltName=DNS:localhost,IP:127.0.0.1"];
  const request = ["req", "-x509", "-newkey", "rsa:2048", "-nodes", "-days", "2", "-keyout", keyPath, "-out", path];
  execFileSync("openssl", [...request, ...subject], { stdio: "ignore" });
  return { key: readFileSync(keyPath, "utf8"), cert: readFileSync(path, "utf8"), path };
}

/** A real SMTP server on loopback that requires a login. */
export async function listenForMail(options: SMTPServerOptions): Promise<MailServer> {
  const server = new SMTPServer({
    disableReverseLookup: true,
    closeTimeout: 1,
    onAuth({ username, password }, _session, done) {
      if (username === LOGIN.user && password === LOGIN.pass) done(null, { user: username });
      else done(new Error("5.7.8 Wrong password"));
    },
    ...options,
  });
  // Connections are cut on purpose.
  server.on("error", () => {});
  const listener = server.listen(0, "127.0.0.1");
  await once(listener, "listening");
  const { port } = listener.address() as AddressInfo;
  return {
    url: `${options.secure ? "smtps" : "smtp"}://${LOGIN.user}:${LOGIN.pass}@127.0.0.1:${port}`,
    server,
    [Symbol.asyncDispose]: () => new Promise((closed) => server.close(() => closed())),
  };
}
