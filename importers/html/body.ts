import type { ElementContent } from "hast";
import { toHtml } from "hast-util-to-html";
import type { Original } from "../entry.ts";
import { Failure } from "../failure.ts";
import { guardDollars, hasEvidentFormula, loadsMaths, MATHS_INFERRED, markFormulas } from "../formulas.ts";
import { parseBody } from "../wordpress/parse.ts";
import { tidy } from "../wordpress/tidy.ts";
import { inParagraphs } from "./paragraphs.ts";
import { plain } from "./plain.ts";
import { repair } from "./repair.ts";

export interface Body {
  /** What Flyleaf stores. */
  html: string;
  /** What the loss check compares that with. */
  original: Original;
}

export interface BodySetting {
  /** A link as it should read on the new site. */
  relink(href: string): string;
  notes: Set<string>;
}

const COUNTING_PIXEL = /<img\b(?=[^<>]*\swidth=["']?1["'\s/>])(?=[^<>]*\sheight=["']?1["'\s/>])[^<>]*>/gi;

export function nodesOf(html: string): ElementContent[] {
  const nodes = parseBody(html);
  if (nodes) return nodes;
  throw new Failure("Its HTML is nested too deeply to be read.");
}

export const htmlOf = (nodes: ElementContent | ElementContent[]): string =>
  toHtml(nodes, { characterReferences: { useNamedReferences: true } });

const blocksOf = (nodes: ElementContent[]): string =>
  inParagraphs(repair(plain(nodes)))
    .map(htmlOf)
    .join("\n");

/** For nodes whose blocks a reader has converted already. */
export const storedHtml = (nodes: ElementContent[]): string => guardDollars(blocksOf(nodes), { isOn: false });

/** For HTML that any editor, or a person, may have written. `convert` sees it first, with its classes and styles. */
export function freeFormBody(
  written: string,
  { relink, notes }: BodySetting,
  convert: (nodes: ElementContent[]) => ElementContent[],
): Body {
  const source = written.replace(COUNTING_PIXEL, "");
  const isOwn = loadsMaths(source);
  const isOn = isOwn || hasEvidentFormula(source);
  if (isOn && !isOwn) notes.add(MATHS_INFERRED);
  const nodes = convert(nodesOf(markFormulas(source, { isOn })));
  const html = guardDollars(blocksOf(tidy(nodes, { blog: { relink }, notes })), { isOn });
  return { html, original: { body: source, format: "html" } };
}
