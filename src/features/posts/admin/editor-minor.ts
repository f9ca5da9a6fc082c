import { diffArrays } from "diff";

/** Words taken out and words put in, together. Replacing a word is two. */
const FEW_EDITS = 10;
const WORD = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]{1,2}|[\p{L}\p{M}\p{N}]{1,40}/gu;
const MEDIA = /<(?:img|iframe|video|audio)\b/g;

interface Shown {
  title: string;
  summary: string;
  html: string;
  text: string;
}

const wordsOf = ({ title, summary, text }: Shown): string[] => `${title} ${summary} ${text}`.match(WORD) ?? [];
const mediaCount = ({ html }: Shown): number => html.match(MEDIA)?.length ?? 0;

/** It compares what readers see, so punctuation, formatting and a change of mode count for nothing. */
export function looksMinor(before: Shown, after: Shown): boolean {
  if (mediaCount(after) > mediaCount(before)) return false;
  return diffArrays(wordsOf(before), wordsOf(after), { maxEditLength: FEW_EDITS }) !== undefined;
}
