import type { Element, Parents, Root } from "hast";
import { classesOf, isFootnoteMark } from "./tree.ts";

const BLOCKS = new Set(
  `p h1 h2 h3 h4 h5 h6 li ul ol dl dt dd pre blockquote table caption tr div section aside address figure figcaption
  details summary hr br`.split(/\s+/),
);
/** These make no sense as a run of plain text, or would give away what the writer folded up. */
const ASIDES = new Set(["pre", "table", "figcaption", "details", "rt"]);
const MEDIA = new Set(["img", "iframe", "video", "audio"]);
const BEYOND_TEXT = new Set([...MEDIA, "table", "pre", "input"]);

export interface Reading {
  text: string;
  /** The running text alone: no code blocks, tables, captions or footnotes. */
  prose: string;
  /** The running text before the "more" break, if there is one. */
  teaser?: string;
  /** Whether there is something that plain text cannot show, such as an image or a link. */
  isRich: boolean;
}

export function read(tree: Root): Reading {
  const text: string[] = [];
  const prose: string[] = [];
  let teaser: string | undefined;
  let isRich = false;

  function walk(parent: Parents, inProse: boolean, inPre: boolean): void {
    const write = (value: string): void => {
      text.push(value);
      if (inProse) prose.push(value);
    };
    for (const node of parent.children) {
      if (node.type === "text") write(inPre ? node.value : node.value.replaceAll("\n", " "));
      if (node.type === "comment") teaser ??= tidy(prose);
      if (node.type !== "element" || node.tagName === "rp" || isFootnoteMark(node)) continue;
      isRich ||= BEYOND_TEXT.has(node.tagName) || node.properties.href !== undefined;
      if (MEDIA.has(node.tagName)) continue;
      const edge = edgeOf(node);
      write(edge);
      walk(node, inProse && !isAside(node), inPre || node.tagName === "pre");
      write(edge);
    }
  }

  walk(tree, true, false);
  return { text: tidy(text), prose: tidy(prose), teaser, isRich };
}

function edgeOf({ tagName }: Element): string {
  if (BLOCKS.has(tagName)) return "\n";
  return tagName === "td" || tagName === "th" ? " " : "";
}

function isAside(node: Element): boolean {
  return ASIDES.has(node.tagName) || classesOf(node).includes("footnotes");
}

function tidy(pieces: string[]): string {
  return pieces
    .join("")
    .replace(/\s{2,}|\t/g, (space) => (space.includes("\n") ? "\n" : " "))
    .trim();
}

const CJK = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}ー`;
const SOUTHEAST_ASIAN = String.raw`\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}`;
const WORD = new RegExp(
  String.raw`[${CJK}]{1,2}|[${SOUTHEAST_ASIAN}]{1,5}|[\p{L}\p{N}][^\s—${CJK}${SOUTHEAST_ASIAN}]*`,
  "gu",
);

/** Scripts without spaces are counted by their usual word length. A dictionary would cost more than all the rendering. */
export function countWords(text: string): number {
  let count = 0;
  while (WORD.test(text)) count++;
  return count;
}
