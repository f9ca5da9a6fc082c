export interface SmtpServer {
  host: string;
  port: number;
  /** Whether TLS starts with the connection. Otherwise it starts with STARTTLS. */
  startsSecure: boolean;
  isLoopback: boolean;
  login?: { user: string; pass: string };
}

export const SMTP_URL_FORM = "smtps://user:password@host:465 or smtp://user:password@host:587";

/** `new URL` would cut a password at its "/" or "#", and providers hand out such passwords. */
const SMTP_URL = /^(smtps?):\/\/(?:([^:]*):(.*)@)?([\w.-]+|\[[\da-f:]+\])(?::(\d{1,5}))?\/?$/is;
const LOOPBACK = /^(?:localhost|127(?:\.\d{1,3}){3}|::1)$/;

/** A "%" that starts no escape is taken as typed. */
function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Nothing if it is not an SMTP URL. */
export function smtpServerAt(url: string): SmtpServer | undefined {
  const [, scheme, user, pass, name, number] = SMTP_URL.exec(url.trim()) ?? [];
  if (!scheme || !name || user === "" || pass === "") return undefined;
  const host = name.toLowerCase().replace(/^\[|\]$/g, "");
  const isSmtps = scheme.toLowerCase() === "smtps";
  const port = Number(number ?? (isSmtps ? 465 : 587));
  if (port < 1 || port > 65_535) return undefined;
  return {
    host,
    port,
    startsSecure: isSmtps || port === 465,
    isLoopback: LOOPBACK.test(host),
    login: user && pass ? { user: unescaped(user), pass: unescaped(pass) } : undefined,
  };
}
