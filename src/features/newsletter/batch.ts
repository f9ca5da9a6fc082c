import type { App } from "../../core/app.ts";
import { openSmtp } from "../../core/mail.ts";
import { SmtpFailure } from "../../core/smtp/failure.ts";
import type { Message, SmtpSession } from "../../core/smtp/session.ts";
import { HOUR, MINUTE, SECOND } from "../../core/time.ts";
import { claim, type Outcome, type Recipient, settle } from "./deliveries.ts";
import type { Run } from "./store.ts";

/** How long one step of the job sends for. Each opens its own connections, and providers limit logins. */
export const BATCH_MS = 10 * SECOND;
/** Office 365 allows three. A Worker may have six connections, and the database needs the others. */
const MAX_CONNECTIONS = 3;
/** About what one connection to a distant server needs for a mail. */
const MAIL_MS = 250;
/** After each passing refusal of one mail. The refusal after the last pause is final. */
const RETRY_PAUSES_MS = [10 * SECOND, MINUTE, 5 * MINUTE, 30 * MINUTE, 2 * HOUR, 6 * HOUR];
/** So many unclear refusals in a row are taken to be about the account, and not about their recipients. */
const MAX_SUSPECTS = 10;

/** A refusal for good, and whether it counts against the address. */
export interface Refused {
  subscriberId: number;
  cause: string;
  bounces: boolean;
}

export interface BatchPlan {
  run: Run;
  recipients: Recipient[];
  mailTo(email: string, token: string): Message;
  /** Between two mails. */
  intervalMs: number;
  /** When the owner's rate allows the next one. */
  nextAt: number;
  /** The unclear refusals since the server last took a mail. */
  suspects: Refused[];
}

/** Sends to some recipients over a few connections, at the owner's rate. Its fields then say what came of it. */
export class Batch {
  nextAt: number;
  suspects: Refused[];
  /** The refusals that are known to be about their recipients. */
  readonly refused: Refused[] = [];
  sent = 0;
  /** Why it stopped early, if the server was the cause. */
  failure?: SmtpFailure;

  readonly #app: App;
  readonly #plan: BatchPlan;
  readonly #waiting: Recipient[];

  constructor(app: App, plan: BatchPlan) {
    this.#app = app;
    this.#plan = plan;
    this.#waiting = [...plan.recipients];
    this.nextAt = plan.nextAt;
    this.suspects = [...plan.suspects];
  }

  async send(): Promise<void> {
    // The first is opened alone, so that a wrong password is tried only once.
    const first = await openSmtp(this.#app).catch((error: unknown) => {
      this.failure = asFailure(error);
    });
    if (!first) return;
    const wanted = Math.min(MAX_CONNECTIONS, this.#waiting.length, Math.ceil(MAIL_MS / this.#plan.intervalMs));
    // A server that allows fewer connections gets fewer.
    const others = Array.from({ length: wanted - 1 }, () => openSmtp(this.#app).catch(() => undefined));
    const endsAt = this.#app.clock.now() + BATCH_MS;
    const results = await Promise.allSettled([first, ...others].map(async (each) => this.#use(await each, endsAt)));
    for (const result of results) if (result.status === "rejected") throw result.reason;
    if (this.suspects.length >= MAX_SUSPECTS) await this.#blameAccount();
  }

  async #use(opened: SmtpSession | undefined, endsAt: number): Promise<void> {
    using session = opened;
    const { clock } = this.#app;
    try {
      while (session?.isOpen && clock.now() < endsAt) {
        const recipient = this.#waiting.shift();
        if (!recipient) return;
        const at = Math.max(this.nextAt, clock.now());
        this.nextAt = at + this.#plan.intervalMs;
        if (at > clock.now()) await clock.sleep(at - clock.now());
        await this.#deliver(session, recipient);
      }
    } catch (error) {
      this.#stop();
      throw error;
    }
  }

  async #deliver(session: SmtpSession, recipient: Recipient): Promise<void> {
    const { run, mailTo } = this.#plan;
    const { subscriberId, email, token } = recipient;
    const outcome = await claim(this.#app, run, subscriberId);
    if (outcome === "stopped") this.#stop();
    if (outcome !== "claimed") return;
    // Only a mail that began after a refusal shows that the account was in order at the time.
    const earlier = new Set(this.suspects);
    try {
      await session.send(mailTo(email ?? "", token ?? ""));
    } catch (error) {
      return this.#handle(asFailure(error), recipient);
    }
    this.sent++;
    this.refused.push(...this.suspects.filter((suspect) => earlier.has(suspect)));
    this.suspects = this.suspects.filter((suspect) => !earlier.has(suspect));
    await settle(this.#app.db, run.postId, [subscriberId], { state: "sent", cause: "" });
  }

  #handle(failure: SmtpFailure, { subscriberId, refusals, wasSuspect }: Recipient): Promise<void> {
    const { db, clock } = this.#app;
    const { kind, stage, message: cause } = failure;
    const mark = (outcome: Outcome): Promise<void> => settle(db, this.#plan.run.postId, [subscriberId], outcome);
    if (kind === "account" || kind === "busy" || kind === "unknown") {
      if (this.failure?.kind !== "account") this.failure = failure;
      this.#stop();
    }
    if (kind === "unknown") return mark({ state: "unknown", cause });
    // It goes to the back, in case the refusal is about this address after all.
    if (kind === "account" || stage === "sender") return mark({ state: "waiting", dueAt: clock.now() });

    const pause = kind === "busy" || kind === "passing" ? RETRY_PAUSES_MS[refusals] : undefined;
    if (pause) return mark({ state: "waiting", dueAt: clock.now() + pause, refusals: refusals + 1, cause });
    if (kind === "bounced") this.refused.push({ subscriberId, cause, bounces: true });
    // One that was a suspect before just fails, or ten bad addresses in a row would stop the send for ever.
    if (kind === "refused" && !wasSuspect) {
      // A refusal by policy (5.7.x), or of the content, says nothing about the address.
      this.suspects.push({ subscriberId, cause, bounces: stage === "recipient" && !/\b5\.7\.\d/.test(cause) });
      if (this.suspects.length >= MAX_SUSPECTS) this.#stop();
    }
    return mark({ state: "failed", cause });
  }

  async #blameAccount(): Promise<void> {
    const suspects = this.suspects.splice(0);
    const ids = suspects.map(({ subscriberId }) => subscriberId);
    await settle(this.#app.db, this.#plan.run.postId, ids, {
      state: "waiting",
      dueAt: this.#app.clock.now(),
      wasSuspect: true,
    });
    const message = `${suspects.length} mails in a row were refused. ${suspects.at(-1)?.cause}`;
    this.failure = new SmtpFailure("account", "recipient", message);
  }

  #stop(): void {
    this.#waiting.length = 0;
  }
}

function asFailure(error: unknown): SmtpFailure {
  if (error instanceof SmtpFailure) return error;
  throw error;
}
