import type { Entry } from "../entry.ts";
import { Failure } from "../failure.ts";
import {
  type Formula,
  guardDollars,
  hasEvidentFormula,
  loadsMaths,
  MATHS_INFERRED,
  markFormulas,
} from "../formulas.ts";
import { outsideCode } from "../markdown/body/code.ts";
import { isFile, isImage } from "../uploads/urls.ts";
import { cleanKoenig } from "./koenig.ts";
import { fromLexical } from "./lexical.ts";
import { spaceHeadings } from "./markup.ts";
import { fromMobiledoc } from "./mobiledoc.ts";
import { fromRoot, nestedJson, text, type Values, valuesOf } from "./values.ts";

const LEFTOVERS: [RegExp, string][] = [
  [/href="[^"]*#\/portal/, "It links to Ghost's sign-up window, which does not exist here."],
  [/<(?:script|form)\b/i, "Its scripts and forms are not shown."],
];

const NOT_STORED = "It links to a file on the old site of a type that Flyleaf does not store. Zip it, and upload that.";

/** Ghost's own rendering is preferred, as it is what readers saw. */
export function bodyOf(post: Values, hasMaths: boolean, notes: Set<string>): Pick<Entry, "body" | "format"> {
  const own = [post.codeinjection_head, post.codeinjection_foot, post.html, post.html ? "" : post.markdown];
  const isOn = hasMaths || own.some((code) => loadsMaths(text(code).replace(/<(pre|code)\b.*?<\/\1>/gis, "")));
  const html = (isOn && mended(post, notes)) || text(post.html) || text(renderDocument(post, notes));
  const markdown = html ? "" : spaceHeadings(text(post.markdown));
  const plain = markdown ? fromRoot(markdown) : cleanKoenig(fromRoot(html), notes);
  const isEvident = !isOn && !markdown && hasEvidentFormula(plain);
  if (isEvident) notes.add(MATHS_INFERRED);
  let body = markdown ? plain : guardDollars(plain, { isOn: false });
  if (isOn || isEvident) body = markdown ? inMarkdown(plain, dollars) : markFormulas(plain, { isOn: true });
  for (const [sign, note] of LEFTOVERS) if (sign.test(body)) notes.add(note);
  const linked = body.match(/(?<=["(])\/content\/(?:media|files)\/[^"()\s]+/g) ?? [];
  if (linked.some((url) => !isFile(url) && !isImage(url))) notes.add(NOT_STORED);
  return { body, format: markdown ? "markdown" : "html" };
}

const dollars = ({ tex, isDisplay }: Formula): string => (isDisplay ? `\n\n$$\n${tex}\n$$\n\n` : `$$${tex}$$`);

/** A writer who put `\_` or `\\(` had Markdown's escapes in mind, and Markdown is left to undo them. */
function inMarkdown(markdown: string, write?: (formula: Formula) => string): string {
  return outsideCode(markdown, (prose) =>
    !write && /\\_|\\\\[([]/.test(prose.replace(/\\\\\[\d/g, ""))
      ? prose
      : markFormulas(prose, { isOn: true, isMarkdown: true, write }),
  );
}

/** Ghost read the formulas in a Markdown card as Markdown, so such a post is made again from its document. */
function mended(post: Values, notes: Set<string>): string {
  let hasFormulas = false;
  const mend = (key: string, value: unknown): unknown => {
    if (key !== "markdown" || typeof value !== "string") return value;
    const marked = inMarkdown(text(value));
    hasFormulas ||= marked !== text(value);
    return marked;
  };
  const [lexical, mobiledoc] = [post.lexical, post.mobiledoc].map((each) => JSON.stringify(nestedJson(each), mend));
  return hasFormulas ? text(renderDocument({ lexical, mobiledoc }, notes)) : "";
}

function renderDocument(post: Values, notes: Set<string>): string {
  if (!post.lexical && !post.mobiledoc) return "";
  const { root } = valuesOf(nestedJson(post.lexical));
  if (root) return fromLexical(valuesOf(root), notes);
  const mobiledoc = valuesOf(nestedJson(post.mobiledoc));
  if (Array.isArray(mobiledoc.sections)) return fromMobiledoc(mobiledoc, notes);
  if (post.markdown) return "";
  throw new Failure(`It has no HTML, and its ${post.lexical ? "Lexical" : "Mobiledoc"} document is damaged.`);
}
