/** Scripts without spaces are compared letter by letter. */
const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}`;
const WORD = new RegExp(String.raw`[${UNSPACED}]|[[\p{L}\p{N}]--[${UNSPACED}]]+`, "gv");
const URL_TEXT = /https?:\/\/[!-~]+/g;

class Tally {
  readonly #counts = new Map<string, number>();

  constructor(items: string[]) {
    for (const item of items) this.#counts.set(item, (this.#counts.get(item) ?? 0) + 1);
  }

  take(item: string): boolean {
    const count = this.#counts.get(item) ?? 0;
    if (count > 0) this.#counts.set(item, count - 1);
    return count > 0;
  }
}

const linesOf = (text: string): string[] => text.split("\n").flatMap((line) => line.trim() || []);

/**
 * How many words of `source` are not in `result`, and the passage that lost most. Lines that arrived whole are set
 * aside first, which is quick, and keeps a common word elsewhere from standing in for a lost one.
 */
export function lostWords(source: string, result: string): { count: number; sample: string } {
  const resultLines = linesOf(result);
  const unmatched = new Tally(resultLines);
  const changed = linesOf(source).filter((line) => !unmatched.take(line));
  if (changed.length === 0) return { count: 0, sample: "" };

  const resultWords = resultLines.filter((line) => unmatched.take(line)).flatMap((line) => line.match(WORD) ?? []);
  const spare = new Tally(resultWords);
  const suspects = changed.map((line) => {
    // A url that stood alone may have become a player.
    const words = [...line.replace(URL_TEXT, (url) => " ".repeat(url.length)).matchAll(WORD)];
    return { line, words: words.filter(([word]) => !spare.take(word)) };
  });
  // Markup inside a word joins or splits it differently on the two sides.
  const pieces = resultWords.filter((word) => spare.take(word)).join("");

  let [count, most, sample] = [0, 0, ""];
  for (const { line, words } of suspects) {
    const lost = words.filter(([word]) => !pieces.includes(word));
    count += lost.length;
    if (lost.length <= most) continue;
    const start = lost[0]?.index ?? 0;
    [most, sample] = [
      lost.length,
      line.slice(start - (/\S{0,15}$/.exec(line.slice(0, start).slice(-15))?.[0].length ?? 0)),
    ];
  }
  return { count, sample };
}
