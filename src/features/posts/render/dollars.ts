export interface MathsOptions {
  /** Whether `$…$` is a formula, as `$$…$$` always is. */
  dollarMaths?: boolean;
}

/** A formula that is longer than this shows as typed. */
export const MAX_FORMULA_LENGTH = 10_000;
/** How far a closing dollar is looked for, which keeps a text full of dollars linear. */
const REACH = 2 * MAX_FORMULA_LENGTH;

/** In both, a backslash takes the next character with it, so that `\$` closes nothing. */
const DOUBLE = new RegExp(String.raw`\$\$(?!\$)(?:[^\\$]|\\.|\$(?!\$)){1,${REACH}}\$\$(?!\$)`, "sy");
/** No space inside either dollar, and no digit after the second: "$5 or $10" is no formula. */
const SINGLE = new RegExp(String.raw`\$(?![\s$])(?:[^\\$]|\\.){1,${REACH}}(?<!\s)\$(?!\d)`, "sy");

const DELIMITED = /^(?:\$\$(.*)\$\$|\$(.*)\$|\\\((.*)\\\)|\\\[(.*)\\\])$/s;

/** A formula without the signs around it. */
export function texOf(typed: string): string {
  const [, ...inside] = DELIMITED.exec(typed.trim()) ?? [];
  return inside.find((tex) => tex !== undefined) ?? typed;
}

/** The formula that starts at `index`, with its dollars. */
export function formulaAt(text: string, index: number, { dollarMaths }: MathsOptions): string | undefined {
  const isDouble = text[index + 1] === "$";
  if (!isDouble && !dollarMaths) return undefined;
  const pattern = isDouble ? DOUBLE : SINGLE;
  pattern.lastIndex = index;
  const formula = pattern.exec(text)?.[0];
  return formula && /[^\s$]/.test(formula) ? formula : undefined;
}

/** Each formula in a text, with where it starts. */
export function* formulasIn(text: string, options: MathsOptions): Generator<{ index: number; typed: string }> {
  const start = /\\.|\$+/gs;
  for (let match = start.exec(text); match; match = start.exec(text)) {
    const typed = match[0].startsWith("$") && formulaAt(text, match.index, options);
    if (!typed) continue;
    yield { index: match.index, typed };
    start.lastIndex = match.index + typed.length;
  }
}
