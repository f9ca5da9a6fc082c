import { SqlError } from "./database/errors.ts";

interface Logged {
  name: string;
  message?: string;
  stack?: string[];
  cause?: Logged;
}

/** Without email addresses, or anything as long as a token: another service's error may quote what it was sent. */
export const redacted = (message: string): string =>
  message
    .replace(/\S+@\S+|[\w-]{40,}/g, "[redacted]")
    .slice(0, 500)
    .toWellFormed();

/** Drizzle puts a statement's values in its message, and so in its stack. Only the frames of those are kept. */
function describe(error: unknown): Logged {
  if (!(error instanceof Error)) return { name: typeof error };
  const holdsValues = "params" in error;
  const frames = error.stack?.slice(error.stack.indexOf(error.message) + error.message.length);
  return {
    name: error instanceof SqlError ? "SqlError" : error.name,
    message: holdsValues ? undefined : redacted(error.message),
    stack: frames?.trim().split(/\n\s*/).slice(0, 8),
    cause: error.cause === undefined ? undefined : describe(error.cause),
  };
}

export function logError(app: { requestId: string }, event: string, error: unknown, details = {}): void {
  console.error(
    JSON.stringify({ level: "error", event, requestId: app.requestId, ...details, error: describe(error) }),
  );
}

/** A sentence that is safe to store, and to show an admin. */
export function causeOf(error: unknown): string {
  if (error instanceof SqlError) return `The database refused a statement (${error.message}).`;
  return describe(error).message || "It failed without a reason that can be shown. See the Worker's logs.";
}
