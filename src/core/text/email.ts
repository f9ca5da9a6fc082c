export const MAX_EMAIL_LENGTH = 254;

/** For an address that is already trimmed, in NFKC and in lower case. */
export const EMAIL = /^[^\s@<>(),;:"\\]+@[\p{L}\p{N}-]+(\.[\p{L}\p{N}-]+)+$/u;

export interface Mailbox {
  email: string;
  name: string;
}

/** Longer text is no mailbox, and is not worth the patterns' time. */
const MAX_MAILBOX_LENGTH = 1000;

const unquoted = (text: string): string => text.trim().replace(/^(["'])(.*)\1$/s, "$2");

/** Reads `ann@example.com`, `Ann <ann@example.com>` or `ann@example.com (Ann)`, as they come from mail programs. */
export function mailboxIn(text: string): Mailbox | undefined {
  if (text.length > MAX_MAILBOX_LENGTH) return undefined;
  const whole = text.trim().replace(/[,;]$/, "");
  const { name = "", address = whole } =
    (/^(?<name>[^<>]*)<(?<address>[^<>]+)>$/.exec(whole) ?? /^(?<address>[^\s()]+) *\((?<name>[^()]*)\)$/.exec(whole))
      ?.groups ?? {};
  const email = unquoted(address.normalize("NFKC").replace(/\p{Cf}/gu, ""))
    .toLowerCase()
    .replace(/^mailto:/, "");
  const isValid = email.length <= MAX_EMAIL_LENGTH && EMAIL.test(email) && !/[\p{Cc}\p{Cs}\uFFFD]/u.test(email);
  return isValid ? { email, name: name.includes("@") ? "" : unquoted(name) } : undefined;
}
