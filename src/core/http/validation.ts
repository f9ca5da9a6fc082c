import * as z from "zod";
import { type FieldErrors, generalPhrase, invalid, phrase, type Reason } from "../errors.ts";
import { ENGLISH_PHRASES, type PhraseKey } from "../i18n/words.ts";
import { EMAIL, MAX_EMAIL_LENGTH } from "../text/email.ts";
import { parseTime } from "../time.ts";
import { withScheme } from "./typed-url.ts";

/** The message of a check that readers or members can fail. Zod carries only text, so `parse` gets the key as that. */
export const refusedAs = (key: PhraseKey): string => key;

/** One line of text: trimmed, with any run of spaces, line breaks or control characters as one space. */
export function line(max: number): z.ZodString {
  return z
    .string()
    .overwrite((text) =>
      text
        .toWellFormed()
        .replace(/[\p{Cc} \u2028\u2029]+/gu, " ")
        .trim(),
    )
    .max(max);
}

export function paragraphs(max: number): z.ZodString {
  return z
    .string()
    .overwrite((text) =>
      text
        .toWellFormed()
        .replace(/\r\n?/g, "\n")
        .replace(/[^\P{Cc}\n\t]/gu, "")
        .trim(),
    )
    .max(max);
}

export const rowId = z.int().min(1).max(999_999_999);

export const emailField = line(MAX_EMAIL_LENGTH)
  .normalize("NFKC")
  .max(MAX_EMAIL_LENGTH)
  .toLowerCase()
  .regex(EMAIL, refusedAs("invalid.email"));

export function isWebUrl(text: string): boolean {
  const url = /^https?:\/\/\S+$/i.test(text) ? URL.parse(text) : null;
  return url !== null && !url.username && !url.password;
}

export const website = line(500)
  .overwrite(withScheme)
  .refine((text) => !text || isWebUrl(text), refusedAs("invalid.website"));

export const timeText = line(60)
  .refine(
    (text) => parseTime(text, "UTC") !== undefined,
    "Enter a real date with the year first, like 2026-03-14 or 2026-03-14 09:30.",
  )
  .describe("ISO 8601. Without an offset, the time is in the site's time zone.");

/** For a field that `timeText` has passed. An absent or cleared one stays so. */
export function instantOf(text: string | null | undefined, timeZone: string): number | null | undefined {
  return typeof text === "string" ? parseTime(text, timeZone) : text;
}

const plainWords: z.core.$ZodErrorMap = (issue) => {
  if (issue.input === undefined || issue.input === "") return refusedAs("invalid.required");
  if (issue.code === "invalid_value") return `Choose one of: ${issue.values.join(", ")}.`;
  if (issue.code === "invalid_type" && /^(int|number)$/.test(issue.expected)) return "Enter a whole number.";
  if (issue.code === "invalid_type") return `This must be of type ${issue.expected}.`;
  if (issue.code !== "too_big" && issue.code !== "too_small") return undefined;
  const tooBig = issue.code === "too_big";
  if (issue.origin === "array") return `Give ${tooBig ? `at most ${issue.maximum}` : `at least ${issue.minimum}`}.`;
  if (issue.origin === "string") return refusedAs(tooBig ? "invalid.tooLong" : "invalid.tooShort");
  return refusedAs(tooBig ? "invalid.tooBig" : "invalid.tooSmall");
};

function reasonFor(issue: z.core.$ZodIssue): Reason {
  const { message } = issue;
  if (!Object.hasOwn(ENGLISH_PHRASES, message)) return generalPhrase("invalid.value", message);
  const limit = Number(limitOf(issue));
  return phrase(message as PhraseKey, { count: limit, limit });
}

/** A custom check gives its limit as `params.limit`. */
function limitOf(issue: z.core.$ZodIssue): unknown {
  if (issue.code === "too_big") return issue.maximum;
  if (issue.code === "too_small") return issue.minimum;
  return issue.code === "custom" ? issue.params?.limit : undefined;
}

export function parse<S extends z.ZodType>(schema: S, input: unknown): z.output<S> {
  const result = schema.safeParse(input, { error: plainWords });
  if (result.success) return result.data;
  const fields: FieldErrors = {};
  for (const issue of result.error.issues.slice(0, 50)) fields[issue.path.join(".") || "body"] ??= reasonFor(issue);
  throw invalid(fields);
}
