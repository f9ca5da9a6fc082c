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

/** Marks the edge of a list's item. The parser leaves none of these in a text. */
const ITEM_EDGE = "\0";

export interface Reading {
  text: string;
  /** The running text alone: no headings, code blocks, tables, captions or footnotes. A list is one line. */
  prose: string;
  /** The running text before the "more" break, if there is one. */
  teaser?: string;
  /** Whether there is something that plain text cannot show, such as an image or a link. */
  isRich: boolean;
}

export function read(tree: Root): Reading {
  const text: string[] = [];
  const shown: string[] = [];
  const prose: string[] = [];
  let teaser: string | undefined;
  let isRich = false;

  function walk(parent: Parents, within: Within): void {
    const write = (value: string): void => {
      text.push(value);
      if (!within.aside) shown.push(value);
      if (!within.aside && !within.heading) prose.push(within.list && value === "\n" ? ITEM_EDGE : value);
    };
    for (const node of parent.children) {
      if (node.type === "text") write(within.pre ? node.value : node.value.replaceAll("\n", " "));
      if (node.type === "comment") teaser ??= tidy(shown);
      if (
        node.type !== "element" ||
        node.tagName === "rp" ||
        isFootnoteMark(node) ||
        classesOf(node).some((name) => name === "anchor" || name === "player-link")
      )
        continue;
      const island = node.data?.island;
      if (island) {
        isRich = true;
        write(island.text);
        continue;
      }
      isRich ||= BEYOND_TEXT.has(node.tagName) || node.properties.href !== undefined;
      if (MEDIA.has(node.tagName)) continue;
      const edge = edgeOf(node);
      write(edge);
      walk(node, entering(node, within));
      write(edge);
    }
  }

  walk(tree, {});
  return { text: tidy(text), prose: tidy(prose).split("\n").map(joinItems).filter(Boolean).join("\n"), teaser, isRich };
}

type Within = Partial<Record<"aside" | "heading" | "list" | "pre", boolean>>;

const entering = (node: Element, { aside, heading, list, pre }: Within): Within => ({
  aside: aside || isAside(node),
  heading: heading || /^h\d$/.test(node.tagName),
  list: list || node.tagName === "ul" || node.tagName === "ol",
  pre: pre || node.tagName === "pre",
});

function joinItems(line: string): string {
  return line
    .split(ITEM_EDGE)
    .map((item) => item.trim())
    .filter(Boolean)
    .join(" · ");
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

/**
 * Scripts without spaces are counted by their usual word length. A dictionary would cost more than all the rendering.
 */
export function countWords(text: string): number {
  let count = 0;
  while (WORD.test(text)) count++;
  return count;
}
