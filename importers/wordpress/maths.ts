import { guardDollars, hasEvidentFormula, loadsMaths, MATHS_INFERRED, markFormulas } from "../formulas.ts";
import type { Setting } from "./body.ts";
import type { Item } from "./item.ts";
import { childrenNamed, field } from "./xml.ts";

const SWITCH = /(?<!\[)\[(?:latexpage|(?:no)?mathjax)(?:\s[^[\]]*)?\]/gi;
const TRACE = /\[(?:latexpage|mathjax)[\s\]]|\[\/(?:la|ka)tex\]|<!--\s+wp:(?:math\s|[\w/-]*(?:mathjax|katex|mathml))/i;
const CODE = /<(pre|code)\b.*?<\/\1>/gis;

function turnsMathsOn(content: string): boolean {
  const isSign = (html: string): boolean => TRACE.test(html) || loadsMaths(html);
  return isSign(content) && isSign(content.replace(CODE, ""));
}

/** The plugins work on a whole blog, so one item with a trace of them speaks for all. */
export function showsMaths({ content, element }: Item): boolean {
  return (
    turnsMathsOn(content) ||
    childrenNamed(element, "wp:postmeta").some((meta) => /mathjax|katex|quicklatex/i.test(field(meta, "wp:meta_key")))
  );
}

/** `content` is the post as stored, since `html` has lost the blocks' names. */
export function withFormulas(html: string, content: string, { hasMaths, notes }: Setting): string {
  const isOwn = turnsMathsOn(content);
  const isOn = !/\[nomathjax\]/i.test(content) && (isOwn || hasMaths || hasEvidentFormula(html));
  const certain = markFormulas(html.replace(new RegExp(`${CODE.source}|${SWITCH.source}`, "gis"), keepCode), {
    isOn: false,
  });
  if (!isOn) return guardDollars(certain, { isOn });
  const marked = markFormulas(certain, { isOn });
  if (!isOwn && marked !== certain) notes.add(MATHS_INFERRED);
  return guardDollars(marked, { isOn });
}

const keepCode = (match: string): string => (match.startsWith("<") ? match : "");
