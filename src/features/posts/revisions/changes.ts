import { type ChangeObject, diffArrays } from "diff";

export interface Piece {
  text: string;
  kind: "same" | "removed" | "added";
}

/** Paragraphs that both texts have, or a stretch that differs, in pieces. */
export type Passage = { unchanged: string[] } | { pieces: Piece[] };

/** Work is counted in comparisons, because a Worker's clock stands still while it computes. */
const MAX_STEPS = { inAll: 6_000_000, atOnce: 1_500_000 };
/** Keeps the search short where it runs off the end of one side, and so compares nothing. */
const MAX_EDITS = 2000;
/** A longer stretch is compared a paragraph at a time, if both sides have as many. */
const LONG_STRETCH = 10_000;

const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}ー\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}`;
const LETTERS = String.raw`[[\p{L}\p{N}\p{M}]--[${UNSPACED}]]+`;
const EMOJI = String.raw`\p{RI}{2}|\p{Extended_Pictographic}(?:[\p{M}\p{EMod}]|\u200d\p{Extended_Pictographic})*`;
/** The first group needs a dictionary, which is slow on a long run. */
const TOKEN = new RegExp(`([${UNSPACED}]{1,200})|${LETTERS}(?:['’]${LETTERS})*|${EMOJI}|.`, "gsv");

class TooMuchWork extends Error {}

/** Compares lists until its steps are used up. */
class Comparer {
  #stepsLeft = MAX_STEPS.inAll;
  readonly #segmenter = new Intl.Segmenter(undefined, { granularity: "word" });

  /** Where the work is too much, all between the common start and the common end counts as replaced. */
  lists(before: string[], after: string[]): Pick<ChangeObject<string[]>, "value" | "added" | "removed">[] {
    const shorter = Math.min(before.length, after.length);
    let [start, end] = [0, 0];
    while (start < shorter && before[start] === after[start]) start++;
    while (start + end < shorter && before.at(-1 - end) === after.at(-1 - end)) end++;
    const [removed = [], added = []] = [before, after].map((list) => list.slice(start, list.length - end));
    const same = (value: string[]) => ({ value, added: false, removed: false });
    const middle = this.#search(removed, added) ?? [
      { ...same(removed), removed: true },
      { ...same(added), added: true },
    ];
    const all = [same(before.slice(0, start)), ...middle, same(before.slice(before.length - end))];
    return all.filter(({ value }) => value.length > 0);
  }

  words(before: string, after: string): Piece[] {
    return this.lists(this.#wordsOf(before), this.#wordsOf(after)).map(({ value, added, removed }) => ({
      text: value.join(""),
      kind: added ? "added" : removed ? "removed" : "same",
    }));
  }

  #wordsOf(text: string): string[] {
    const words: string[] = [];
    for (const [token, unspaced] of text.matchAll(TOKEN)) {
      if (unspaced) for (const { segment } of this.#segmenter.segment(unspaced)) words.push(segment);
      else words.push(token);
    }
    return words;
  }

  #search(before: string[], after: string[]): ChangeObject<string[]>[] | undefined {
    if (before.length === 0 || after.length === 0 || this.#stepsLeft <= 0) return undefined;
    const stopAt = Math.max(0, this.#stepsLeft - MAX_STEPS.atOnce);
    const comparator = (a: string, b: string): boolean => {
      if (--this.#stepsLeft < stopAt) throw new TooMuchWork();
      return a === b;
    };
    try {
      return diffArrays(before, after, { comparator, maxEditLength: MAX_EDITS });
    } catch (error) {
      if (error instanceof TooMuchWork) return undefined;
      throw error;
    }
  }
}

/** Changes with only a space between them read as one: first all that went, then all that came. */
function joined(pieces: Piece[]): Piece[] {
  const result: Piece[] = [];
  let [removed, added] = ["", ""];
  const flush = (): void => {
    const endsInSpace = removed.endsWith(" ") && added.endsWith(" ");
    if (endsInSpace) [removed, added] = [removed.slice(0, -1), added.slice(0, -1)];
    if (removed) result.push({ text: removed, kind: "removed" });
    if (added) result.push({ text: added, kind: "added" });
    if (endsInSpace) result.push({ text: " ", kind: "same" });
    [removed, added] = ["", ""];
  };
  for (const [index, { text, kind }] of pieces.entries()) {
    const isBetweenChanges = text === " " && index > 0 && index < pieces.length - 1;
    if (kind === "same" && !isBetweenChanges) {
      flush();
      result.push({ text, kind });
      continue;
    }
    if (kind !== "added") removed += text;
    if (kind !== "removed") added += text;
  }
  flush();
  return result;
}

function changedPassages(comparer: Comparer, removed: string[], added: string[]): Passage[] {
  const [before, after] = [removed.join("\n"), added.join("\n")];
  if (!before && !after) return [];
  if (removed.length > 1 && removed.length === added.length && before.length > LONG_STRETCH)
    return removed.map((paragraph, index) => ({ pieces: joined(comparer.words(paragraph, added[index] ?? "")) }));
  return [{ pieces: joined(comparer.words(before, after)) }];
}

/** Compares two plain texts that have a paragraph a line: first by paragraphs, then by words within those that differ. */
export function changesBetween(before: string, after: string): Passage[] {
  const comparer = new Comparer();
  const paragraphsOf = (text: string): string[] => text.split("\n").filter(Boolean);
  const passages: Passage[][] = [];
  let [removed, added]: [string[], string[]] = [[], []];
  for (const change of comparer.lists(paragraphsOf(before), paragraphsOf(after))) {
    if (change.removed) removed = removed.concat(change.value);
    else if (change.added) added = added.concat(change.value);
    else {
      passages.push(changedPassages(comparer, removed, added), [{ unchanged: change.value }]);
      [removed, added] = [[], []];
    }
  }
  return [...passages.flat(), ...changedPassages(comparer, removed, added)];
}
