import { checksum } from "../../core/crypto.ts";
import { phrase, type Reason } from "../../core/errors.ts";
import { ENGLISH, type Words } from "../../core/i18n/words.ts";
import { plainDigits } from "../../core/text/characters.ts";

const NUMBER_WORDS = "zero one two three four five six seven eight nine ten eleven twelve".split(" ");

/** A form's question never changes, so it can be answered on a page that was cached any time ago. */
function terms(subject: string): [number, number] {
  const seed = checksum(subject) >>> 8;
  return [2 + (seed % 6), 1 + ((seed >>> 8) % 5)];
}

/** The same for two subjects only if they have the same question. */
export function questionNumber(subject: string): number {
  const [a, b] = terms(subject);
  return a * 10 + b;
}

export function questionFor(subject: string, words: Words = ENGLISH): string {
  const [a, b] = terms(subject);
  return words.t("spam.question", { a, b });
}

/** What to say beside the field, unless the answer is right. */
export function answerError(subject: string, answer = ""): Reason | undefined {
  const [a, b] = terms(subject);
  const text = answer
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s.。=\p{Cf}]/gu, "");
  if (Number(plainDigits(text)) === a + b || text === NUMBER_WORDS[a + b]) return undefined;
  return text ? phrase("spam.wrongAnswer") : phrase("spam.noAnswer");
}
