import { readFileSync } from "node:fs";
import { stripVTControlCharacters } from "node:util";

/** Locally the email binding writes files and logs their paths. Given that log entry, returns the mail itself. */
export function describeMail(logEntry: string): string | undefined {
  const entry = stripVTControlCharacters(logEntry);
  if (!entry.includes("send_email binding called")) return undefined;
  const headers = entry.match(/^(To|Subject): .*$/gm) ?? [];
  const path = /^(?:Text|Email|HTML): (.+)$/m.exec(entry)?.[1];
  return ["Mail, not sent from a local site:", ...headers, "", path ? readFileSync(path, "utf8") : "", ""].join("\n");
}
