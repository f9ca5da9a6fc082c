// Loaded only when a mail is sent, since it brings nodemailer.
import { connect as connectPlainly, isIP } from "node:net";
import { Readable } from "node:stream";
import { connect as connectSecurely } from "node:tls";
import type { NodemailerError } from "nodemailer/lib/errors";
import MailComposer from "nodemailer/lib/mail-composer";
import SMTPConnection from "nodemailer/lib/smtp-connection";
import { SECOND } from "../time.ts";
import { kindOfRefusal, SmtpFailure, type Stage } from "./failure.ts";
import type { SmtpServer } from "./server.ts";

export interface Message {
  from: { name: string; address: string };
  to: string;
  subject: string;
  text: string;
  html?: string;
  replyTo?: string;
  headers?: Record<string, string>;
}

const GREETING_TIMEOUT_MS = 10 * SECOND;
/** How long the server may say nothing. */
export const SILENCE_TIMEOUT_MS = 25 * SECOND;

const STAGES: Record<string, Stage> = { "MAIL FROM": "sender", "RCPT TO": "recipient", DATA: "content" };

/**
 * One connection, which sends one mail at a time. It uses nodemailer's connection and not its transport, because the
 * transport's pool sends a mail again when a connection drops, and cannot say whether the server had been given it.
 * Every method fails with an `SmtpFailure`.
 */
export class SmtpSession {
  readonly #connection: SMTPConnection;
  /** Ends the call that is under way. */
  #fail: (error: NodemailerError) => void = () => {};

  private constructor(server: SmtpServer, clientName: string, skipsTls: boolean) {
    const { host, port, startsSecure, isLoopback, login } = server;
    this.#connection = new SMTPConnection({
      host,
      port,
      name: clientName,
      // nodemailer would look the name up itself, which on Workers is a request to a DNS service.
      connection: startsSecure
        ? connectSecurely({ host, port, servername: isIP(host) ? undefined : host })
        : connectPlainly({ host, port }),
      secure: startsSecure,
      secured: startsSecure,
      requireTLS: login !== undefined && !isLoopback,
      ignoreTLS: skipsTls,
      greetingTimeout: GREETING_TIMEOUT_MS,
      socketTimeout: SILENCE_TIMEOUT_MS,
    });
    this.#connection.on("error", (error: NodemailerError) => this.#fail(error));
    this.#connection.on("end", () => setTimeout(() => this.#fail(new Error("The connection was closed."))));
  }

  /** Connects and logs in. `clientName` is how the site introduces itself. */
  static async open(server: SmtpServer, clientName: string, skipsTls = false): Promise<SmtpSession> {
    const session = new SmtpSession(server, clientName, skipsTls);
    const connection = session.#connection;
    let stage: Stage = "connection";
    try {
      await session.#call((done) => connection.connect(done));
      stage = "login";
      const { login } = server;
      if (login) await session.#call((done) => connection.login({ ...login }, done));
      return session;
    } catch (error) {
      connection.close();
      const wasStartingTls = connection.upgrading === true && !server.startsSecure;
      // A server on this computer seldom has a certificate that anyone trusts, and nobody can listen in.
      if (wasStartingTls && server.isLoopback) return SmtpSession.open(server, clientName, true);
      throw failureToOpen(error as NodemailerError, stage, server);
    }
  }

  get isOpen(): boolean {
    return !this.#connection.destroyed;
  }

  async send(message: Message): Promise<void> {
    const mime = new MailComposer({
      ...message,
      // As objects, so that nothing in an address is read as a list or a name.
      to: { name: "", address: message.to },
      replyTo: message.replyTo && { name: "", address: message.replyTo },
    }).compile();
    const bytes = await mime.build();
    let isHandedOver = false;
    const content = new Readable({
      read() {
        isHandedOver = true;
        this.push(bytes);
        this.push(null);
      },
    });
    try {
      await this.#call((done) => this.#connection.send(mime.getEnvelope(), content, done));
    } catch (error) {
      const failure = failureToSend(error as NodemailerError, isHandedOver);
      await this.#call((done) => this.#connection.reset(done)).catch(() => this.#connection.close());
      throw failure;
    }
  }

  /** It says goodbye, and does not wait for the answer. */
  [Symbol.dispose](): void {
    this.#connection.quit();
    this.#connection.close();
  }

  #call(start: (done: (error?: NodemailerError | null) => void) => void): Promise<void> {
    return new Promise((resolve, reject) => {
      this.#fail = reject;
      start((error) => (error ? reject(error) : resolve()));
    });
  }
}

function failureToOpen({ code, response, message }: NodemailerError, stage: Stage, server: SmtpServer): SmtpFailure {
  const name = `The mail server ${server.host}:${server.port}`;
  if (code === "ETLS" && response)
    return new SmtpFailure("account", stage, `${name} offers no TLS, so it was not given the password.`);
  if (response) {
    const refused = stage === "login" ? "the login" : "the connection";
    return new SmtpFailure(kindOfRefusal(stage, response), stage, `${name} refused ${refused}: ${response}`);
  }
  // The runtime does not say why a connection failed.
  return new SmtpFailure("busy", stage, `${name} could not be reached, or has no valid certificate: ${message}`);
}

function failureToSend({ command = "", response, message }: NodemailerError, isHandedOver: boolean): SmtpFailure {
  const stage = STAGES[command];
  if (stage && response && /^[45]/.test(response))
    return new SmtpFailure(kindOfRefusal(stage, response), stage, `The mail server answered: ${response}`);
  return isHandedOver
    ? new SmtpFailure("unknown", "content", `The mail server was given the mail, and did not answer: ${message}`)
    : new SmtpFailure("busy", "recipient", `The mail server broke off: ${message}`);
}
