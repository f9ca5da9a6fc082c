import type { Element, ElementContent } from "hast";
import { imageOf } from "../../src/features/posts/render/galleries.ts";
import { classesOf, element, isTag } from "../../src/features/posts/render/tree.ts";
import { isBlank, isBlock } from "../wordpress/nodes.ts";
import { figure } from "./blocks.ts";
import { findAll, matches } from "./query.ts";

const EMPHASIS = /^(?:strong|em|u|s|small|big)$/;
const SIDE = /^align(?:left|right)$/;

/** What a paragraph takes over from the `div` or `p` around its words. */
type Manner = { align?: string; dir?: string };

/**
 * Editors of the web's middle years wrote a line as a `div` or ended it with a `br`, and left an empty line between
 * paragraphs. This gives the same text as paragraphs, with a figure for each picture that has a line to itself.
 */
export function inParagraphs(nodes: ElementContent[]): ElementContent[] {
  const page = new Page();
  page.write(nodes, {});
  page.endParagraph();
  return page.blocks;
}

class Page {
  readonly blocks: ElementContent[] = [];
  #lines: ElementContent[][] = [];
  #line: ElementContent[] = [];
  #manner: Manner = {};

  write(nodes: ElementContent[], manner: Manner): void {
    for (const node of nodes.flatMap(splitAtBreaks)) {
      if (node.type === "element" && onlyHoldsLines(node)) this.#writeLines(node, manner);
      else if (isTag(node, "br")) this.#break();
      else if (node.type === "comment" || isBlock(node)) this.#writeBlock(node);
      else this.#writeInline(node, manner);
    }
  }

  endParagraph(): void {
    this.#endLine();
    const children = this.#lines.splice(0).flatMap((line, index) => (index > 0 ? [element("br", {}), ...line] : line));
    const { align, dir } = this.#manner;
    if (children.length > 0) this.blocks.push(element("p", { className: align ? [align] : undefined, dir }, children));
  }

  #writeLines(holder: Element, { align, dir }: Manner): void {
    const end = (): void => (holder.tagName === "p" ? this.endParagraph() : this.#endLine());
    end();
    this.write(holder.children, { align: classesOf(holder)[0] ?? align, dir: holder.properties.dir ? "rtl" : dir });
    end();
  }

  #writeBlock(block: ElementContent): void {
    this.endParagraph();
    if (block.type === "element" && (block.tagName === "blockquote" || matches(block, "div.callout")))
      block.children = inParagraphs(block.children);
    this.blocks.push(block);
  }

  #writeInline(node: ElementContent, manner: Manner): void {
    const startsLine = this.#line.length === 0;
    if (startsLine && isBlank(node)) return;
    const image = imageOf(node);
    const floats = image && classesOf(image).some((name) => SIDE.test(name));
    if (startsLine && floats) {
      this.#writeBlock(figureOf(node, image));
      return;
    }
    if (manner.align !== this.#manner.align || manner.dir !== this.#manner.dir) this.endParagraph();
    this.#manner = manner;
    this.#line.push(node);
  }

  #break(): void {
    if (this.#line.length > 0) this.#endLine();
    else this.endParagraph();
  }

  #endLine(): void {
    const line = this.#line.splice(0);
    while (line.length > 0 && isBlank(line.at(-1) as ElementContent)) line.pop();
    const [first] = line;
    const last = line.at(-1);
    if (!first) return;
    if (first.type === "text") first.value = first.value.replace(/^[ \t\n]+/, "");
    if (last?.type === "text") last.value = last.value.trimEnd();
    const image = line.length === 1 && imageOf(first);
    if (image) this.#writeBlock(figureOf(first, image));
    else if (line.length === 1 && isTag(first, "iframe")) this.#writeBlock(first);
    else this.#lines.push(line);
  }
}

function onlyHoldsLines(node: Element): boolean {
  const { className, dir, ...others } = node.properties;
  const isPlain = Object.keys(others).length === 0 && classesOf(node).every((name) => name.startsWith("has-text-"));
  return isPlain && /^(?:p|div|section|article)$/.test(node.tagName);
}

/** The side that an image floats to is its figure's. */
function figureOf(picture: ElementContent, image: Element): Element {
  const side = classesOf(image).filter((name) => SIDE.test(name));
  delete image.properties.className;
  return figure([picture], [], side);
}

/** Emphasis may run over many lines, blocks and pictures. Each run of words gets its own, so that the breaks show. */
function splitAtBreaks(node: ElementContent): ElementContent[] {
  if (node.type !== "element" || !EMPHASIS.test(node.tagName) || node.properties.id) return [node];
  const emphasised = (nodes: ElementContent[]): ElementContent[] => {
    const pieces: ElementContent[] = [];
    let run: ElementContent[] = [];
    const endRun = (): void => {
      const hasWords = run.some((each) => !isBlank(each) && !imageOf(each));
      pieces.push(...(hasWords ? [{ ...node, children: run }] : run));
      run = [];
    };
    for (const child of nodes.flatMap(splitAtBreaks)) {
      if (!isTag(child, "br") && child.type !== "comment" && !isBlock(child)) run.push(child);
      else {
        endRun();
        const holdsWords = child.type === "element" && findAll([child], "pre").length === 0;
        pieces.push(holdsWords ? { ...child, children: emphasised(child.children) } : child);
      }
    }
    endRun();
    return pieces;
  };
  return emphasised(node.children);
}
