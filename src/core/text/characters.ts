const DIGIT = /\p{Nd}/u;
const FULL_WIDTH_OFFSET = 0xfee0;

/** ASCII for the full-width letters, digits and signs that Chinese, Japanese and Korean keyboards type. */
export function halfWidth(text: string): string {
  return text.replace(/[！-～]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - FULL_WIDTH_OFFSET));
}

/** Unicode lays out each set of digits from 0 to 9, and some sets one after another. */
function digitValue(digit: string): number {
  const point = digit.codePointAt(0) ?? 0;
  let first = point;
  while (DIGIT.test(String.fromCodePoint(first - 1))) first--;
  return (point - first) % 10;
}

/**
 * A number or a time as an English keyboard would have typed it: ASCII digits and dashes, and no marks of direction.
 * NFKC would go too far, and make 102 of 10².
 */
export function plainDigits(text: string): string {
  return halfWidth(text)
    .replace(/\p{Cf}/gu, "")
    .replace(/[‐‑–−ー]/g, "-")
    .replace(/[^\P{Nd}0-9]/gu, (digit) => String(digitValue(digit)));
}
