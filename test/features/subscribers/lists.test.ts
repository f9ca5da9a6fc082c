import * as fc from "fast-check";
import { expect, it } from "vitest";
import { CsvError, csvLine, csvRows, withoutFormulaGuard } from "../../../src/core/text/csv.ts";
import { readSubscriberList } from "../../../src/features/subscribers/csv/read.ts";

const utf8 = (text) => new TextEncoder().encode(text);
const utf16 = (text, isLittle) =>
  Uint8Array.from(
    [...text].flatMap((c) => [c.charCodeAt(0) >> 8, c.charCodeAt(0) & 255][isLittle ? "reverse" : "slice"]()),
  );
const read = (file, fileName) => readSubscriberList(typeof file === "string" ? utf8(file) : file, { fileName });
const brief = (file, fileName) => {
  const { entries, skipped } = read(file, fileName);
  return [...entries.map(({ email, name, status }) => `${email}|${name}|${status}`), ...skipped.map(({ row }) => row)];
};

const MAILCHIMP = "Email Address,First Name,Last Name,MEMBER_RATING,OPTIN_TIME,OPTIN_IP,CONFIRM_TIME";
const MEMBER = "a@x.org,Ann,Lee,2,2020-01-02 03:04:05,192.0.2.1,2020-01-02 03:05:00";

it.each([
  [
    "Substack, whose free readers have no active subscription",
    "email,active_subscription,expiry,plan,email_disabled,created_at\na@x.org,false,,other,false,2020-01-02T03:04:05.000Z\nb@x.org,true,,yearly,TRUE,",
    ["a@x.org||active", "b@x.org||unsubscribed"],
  ],
  [
    "Ghost",
    'id,email,name,note,subscribed_to_emails,created_at,deleted_at\n1,a@x.org,Ann,"met b@x.org,\nonce",true,2020-01-02T03:04:05.000Z,\n2,b@x.org,,,false,,',
    ["a@x.org|Ann|active", "b@x.org||unsubscribed"],
  ],
  ["Mailchimp's subscribed", `${MAILCHIMP}\n${MEMBER}`, ["a@x.org|Ann Lee|active"]],
  ["Mailchimp's unsubscribed", `${MAILCHIMP},UNSUB_TIME\n${MEMBER},`, ["a@x.org|Ann Lee|unsubscribed"]],
  ["Mailchimp's cleaned", `${MAILCHIMP},CLEAN_TIME\n${MEMBER},2021-01-01 00:00:00`, ["a@x.org|Ann Lee|bounced"]],
  [
    "Buttondown",
    "id,email,subscriber_type,creation_date\n1,a@x.org,regular,2020-01-02 03:04:05.000123+00:00\n2,b@x.org,complained,\n3,c@x.org,undeliverable,\n4,d@x.org,unactivated,\n5,e@x.org,novel,",
    ["a@x.org||active", "b@x.org||unsubscribed", "c@x.org||bounced", 5, 6],
  ],
])("reads the export of %s", (_, file, expected) => {
  expect(brief(file)).toEqual(expected);
  expect(read(file).entries[0].createdAt).toBe(Date.UTC(2020, 0, 2, 3, 4, 5));
});

it("goes by a file's name or title where that gives the status", () => {
  expect(brief(`${MAILCHIMP}\n${MEMBER}`, "nonsubscribed_members_export_1a.csv")).toEqual([2]);
  expect(brief("Unsubscribed\na@x.org")).toEqual(["a@x.org||unsubscribed"]);
});

const PLAIN = "email,name\nann@x.org,Zoë Lee\nbob@x.org,\n";

it.each([
  ["semicolons", PLAIN.replaceAll(",", ";")],
  ["tabs, in UTF-16", utf16(`\uFEFF${PLAIN.replaceAll(",", "\t")}`, true)],
  ["UTF-16 of the other order, unmarked", utf16(PLAIN, false)],
  ["Windows-1252", Uint8Array.from([...PLAIN], (c) => c.charCodeAt(0))],
  ["a byte-order mark and CRLF", `\uFEFF${PLAIN.replaceAll("\n", "\r\n")}`],
  ["old Mac line ends", PLAIN.replaceAll("\n", "\r")],
  ["Excel's sep line", `sep=;\n${PLAIN.replaceAll(",", ";")}`],
  ["a title and blank rows", `Readers, as of May\n,\n\n${PLAIN.replaceAll("\n", "\n\n")}`],
  ["a title that is a column's name", `Emails\n${PLAIN}`],
  ["other case, spaces and order", ' NAME , "E-Mail" \n Zoë  Lee , ANN@X.org \n,\u200bbob@x.org\u00a0'],
  ["an unknown name for the addresses", "name,sähköposti\nZoë Lee,ann@x.org\n,bob@x.org"],
  ["no names for the columns", "Zoë Lee,ann@x.org\n,bob@x.org"],
  ["a title over a bare list", "My readers\nZoë Lee <ann@x.org>\nmailto:bob@x.org"],
  ["a title that is the name of another column", "Subscribed\nZoë Lee <ann@x.org>\nbob@x.org"],
  ["a line from a mail's To", '"Zoë Lee" <ann@x.org>, <bob@x.org>'],
])("reads the same people from a list with %s", (_, file) => {
  expect(brief(file)).toEqual(["ann@x.org|Zoë Lee|active", "bob@x.org||active"]);
});

it("lets leaving outweigh the rest, and tells of what it could not use", () => {
  expect(brief('a@x.org\nA@x.org,Unsubscribed\n"Lee, B" <b@x.org>\nc@x')).toEqual([
    "a@x.org||unsubscribed",
    "b@x.org|Lee, B|active",
    1,
    4,
  ]);
  expect(read("Title\nemail,created_at\na@x.org,01/02/2020").notes).toEqual([
    "Row 1 was taken for a title.",
    expect.stringContaining("1 date could not be read"),
  ]);
});

it("takes a spreadsheet's dates under their usual names, and otherwise names the columns that it left", () => {
  const sheet = (name) => read(`Email,Town,${name},\na@x.org,Leeds,2020-01-02,`);
  for (const name of ["Joined", "Signed up", "Date added"])
    expect(sheet(name)).toMatchObject({ entries: [{ createdAt: Date.UTC(2020, 0, 2) }], notes: [] });
  expect(sheet("Since").notes).toEqual([expect.stringContaining("unused: “Town”, “Since”.")]);
});

it.each([
  [" \n", "empty"],
  ["PK\x03\x04…", "workbook"],
  ['{"members": ["a@x.org"]}', "not a CSV"],
  ["name,town\nAnn,Leeds", "no column"],
  ['a@x.org,"Ann\nb@x.org,"Bob"', "Row 1 opens"],
  [`email\n${"x\n".repeat(100_001)}`, "100,000 rows"],
  [",".repeat(100_000), "100,000 cells"],
])("refuses what is no list (%#)", (file, cause) => {
  expect(() => read(file)).toThrow(cause);
});

it("reads back any cells that it wrote", async () => {
  const cell = fc.string({ unit: fc.constantFrom(...`a',;"=+\t\r\n é|`) });
  const rows = fc.array(fc.tuple(fc.constant("x"), cell, cell), { minLength: 1 });
  const readBack = (table) =>
    [...csvRows(utf8(table.map(csvLine).join("")))].map(({ cells }) => cells.map(withoutFormulaGuard));
  await fc.assert(
    fc.asyncProperty(rows, async (table) => void expect(readBack(table)).toEqual(table)),
    { seed: 1 },
  );
});

it("reads any text or refuses it by name", async () => {
  const text = fc.string({
    unit: fc.constantFrom("email", "status", "a@x.org", "left", ...`,;"<>\n\r\t@ `),
    maxLength: 30,
  });
  const attempt = async (file) => {
    try {
      for (const { email } of read(file).entries) expect(email).toMatch(/^[^\s@<>,;"]+@[^\s@<>,;"]+$/);
    } catch (error) {
      if (!(error instanceof CsvError)) throw error;
    }
  };
  await fc.assert(fc.asyncProperty(text, attempt), { seed: 1, numRuns: 300 });
});
