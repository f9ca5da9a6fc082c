import { redacted } from "../log.ts";

/** How far a mail had come. At "content", the server has been given it, and may have taken it. */
export type Stage = "connection" | "login" | "sender" | "recipient" | "content";

export type FailureKind =
  /** The server cannot be reached, or asks for a pause. */
  | "busy"
  /** The login, the sender or the quota. No mail goes until someone mends it. */
  | "account"
  /** This mail may be taken later. */
  | "passing"
  /** There is no such mailbox. */
  | "bounced"
  /** This mailbox is there, and did not take this mail. */
  | "undeliverable"
  /** Refused for good, in words that do not say whether the recipient or the account is the cause. */
  | "refused"
  /** The connection ended after the mail was handed over, and before the answer. */
  | "unknown";

/** Its message holds no email address, so it may be stored and shown. */
export class SmtpFailure extends Error {
  readonly kind: FailureKind;
  readonly stage: Stage;

  constructor(kind: FailureKind, stage: Stage, message: string) {
    super(redacted(message.replace(/\s+/g, " ")));
    this.kind = kind;
    this.stage = stage;
  }
}

// Providers agree on little but the first digit of a reply, so these look at its words as well as RFC 3463's codes.
const NO_MAILBOX_CODE = /\b5\.1\.(?:[1-36]|10)\b|\b5\.2\.1\b/;
const NO_MAILBOX =
  /no such (?:user|mailbox|recipient|address)|(?:user|recipient|mailbox) (?:is )?(?:unknown|not found|disabled|does ?n[o']t exist)|unknown (?:user|recipient|mailbox)/i;
const FULL_MAILBOX =
  /\b[45]\.2\.2\b|(?:mailbox|inbox|recipient)(?:'s)? (?:\w+ ){0,3}(?:full|quota|storage)|user is over quota/i;
const QUOTA =
  /\b[45]\.4\.5\b|quota|credits|\b(?:daily|hourly|monthly|(?:a|per) (?:day|hour|month))\b|(?:sending|send|message|mail) limit/i;
const TOO_FAST = /^421|\brate\b|throttl|too (?:many|fast)|slow down/i;
const ACCOUNT =
  /^53[0458]|\b5\.1\.[78]\b|\b5\.3\.4\b|\bsender\b|from address|authenticat|\brelay|not verified|unverified|suspended|limit (?:exceeded|reached)|exceeded/i;

/** What a server's refusal means. `answer` begins with its code. */
export function kindOfRefusal(stage: Stage, answer: string): FailureKind {
  // It may repeat the address, and ann@daily.example has nothing to do with a daily limit.
  const reply = answer.replace(/\S+@\S+/g, "");
  const isPassing = reply.startsWith("4");
  if (stage === "connection" || stage === "login") return isPassing ? "busy" : "account";
  const namesRecipient = stage !== "sender";
  // Office 365 gives a full sending quota the code of a full mailbox, and says "submission".
  if (namesRecipient && FULL_MAILBOX.test(reply) && !/submission|sending|daily/i.test(reply))
    return isPassing ? "passing" : "undeliverable";
  if (QUOTA.test(reply)) return "account";
  if (isPassing) return namesRecipient && !TOO_FAST.test(reply) ? "passing" : "busy";
  if (!namesRecipient || /\bsender\b/i.test(reply) || TOO_FAST.test(reply)) return "account";
  if (NO_MAILBOX_CODE.test(reply) || (stage === "recipient" && NO_MAILBOX.test(reply))) return "bounced";
  return ACCOUNT.test(reply) ? "account" : "refused";
}
