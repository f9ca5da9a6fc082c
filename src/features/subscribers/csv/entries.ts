import { withoutFormulaGuard } from "../../../core/text/csv.ts";
import { mailboxIn } from "../../../core/text/email.ts";
import { parseTime } from "../../../core/time.ts";
import { booleanIn, type Column, type Columns, type ListedStatus, type NamedStatus, statusNamed } from "./columns.ts";

/** A subscriber as a list gives them. Times are null where it has none that can be read. */
export interface Entry {
  email: string;
  name: string;
  status: ListedStatus;
  createdAt: number | null;
  consentedAt: number | null;
  endedAt: number | null;
  bounceReason: string;
}

/** `email` is what stood in the place of the address. */
export interface Skip {
  email: string;
  reason: string;
}

/** What holds for all the rows of one file. */
export interface Layout {
  columns: Columns;
  /** Of a row that names none. Mailchimp has a file for each. */
  status: NamedStatus;
  timeZone: string;
  onUnreadDate(): void;
}

/** More than any column keeps. */
const MAX_CELL_LENGTH = 2000;

const UNCONFIRMED = "The list says that they never confirmed, or are not to get mail.";

export const oneLine = (text: string, max: number): string =>
  text
    .replace(/[\p{Cc} \u2028\u2029]+/gu, " ")
    .trim()
    .slice(0, max)
    .toWellFormed();

function noAddress(text: string): Skip {
  const email = oneLine(text, 100);
  return { email, reason: email ? "This is not an email address." : "The row has no email address." };
}

/** Whatever says that someone is gone outweighs whatever says that they are not. */
function statusOf(cell: (column: Column) => string, usual: NamedStatus): NamedStatus | { unknown: string } {
  const named = statusNamed(cell("status")) ?? statusNamed(cell("type"));
  const [wantsMail, refusesMail] = [booleanIn(cell("wantsMail")), booleanIn(cell("refusesMail"))];
  if (named === "unsubscribed" || wantsMail === false || refusesMail || /\d/.test(cell("leftAt")))
    return "unsubscribed";
  if (/\d/.test(cell("bouncedAt"))) return "bounced";
  // Some lists have the date of subscribing under "Subscribed".
  const unknown =
    (!statusNamed(cell("status")) && cell("status")) ||
    (wantsMail === undefined && !/\d/.test(cell("wantsMail")) && cell("wantsMail")) ||
    (refusesMail === undefined && cell("refusesMail"));
  if (unknown) return { unknown };
  return named && named !== "active" ? named : usual;
}

/** A row of a file whose columns have names. */
export function entryOf(cells: string[], layout: Layout): Entry | Skip {
  const cell = (column: Column): string =>
    withoutFormulaGuard(cells[layout.columns[column] ?? -1]?.slice(0, MAX_CELL_LENGTH) ?? "").trim();
  const mailbox = mailboxIn(cell("email"));
  if (!mailbox) return noAddress(cell("email"));
  const { email } = mailbox;
  const status = statusOf(cell, layout.status);
  if (status === "unconfirmed") return { email, reason: UNCONFIRMED };
  if (typeof status !== "string")
    return { email, reason: `“${oneLine(status.unknown, 40)}” does not say whether they want mail.` };

  const timeIn = (text: string): number | null => {
    const time = text ? parseTime(text.slice(0, 60), layout.timeZone) : null;
    if (time === undefined) layout.onUnreadDate();
    return time ?? null;
  };
  const name = cell("name") || cell("firstName");
  const lastName = name.endsWith(cell("lastName")) ? "" : cell("lastName");
  return {
    email,
    name: oneLine(`${name} ${lastName}`, 100) || oneLine(mailbox.name, 100),
    status,
    createdAt: timeIn(cell("createdAt")),
    consentedAt: timeIn(cell("consentedAt")),
    endedAt: status === "active" ? null : timeIn(cell("endedAt") || cell("leftAt") || cell("bouncedAt")),
    bounceReason: status === "bounced" ? oneLine(cell("bounceReason"), 500) : "",
  };
}

const BARE_COLUMNS: Columns = { email: 0, name: 1, status: 2 };

/** A row of a bare list: one address, perhaps beside a name or a status, or several, as copied from a mail's "To". */
export function entriesOfBareRow(cells: string[], layout: Layout): (Entry | Skip)[] {
  const addresses = cells.filter((cell) => cell.includes("@"));
  const others = cells.filter((cell) => !cell.includes("@") && cell.trim());
  if (addresses.length === 0) return [noAddress(others.join(", "))];
  const status = others.find((cell) => /^\s*(unsubscribed|bounced|cleaned|pending|active|subscribed)\s*$/i.test(cell));
  const names = others.filter((cell) => cell !== status && !/\d/.test(cell) && booleanIn(cell) === undefined);
  const name = addresses.length === 1 ? names.slice(0, 2).join(" ") : "";
  return addresses.map((address) =>
    entryOf([address, mailboxIn(address)?.name ? "" : name, status ?? ""], { ...layout, columns: BARE_COLUMNS }),
  );
}
