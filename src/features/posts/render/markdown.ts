import markdownIt, { type Env, type MarkdownIt, type StateCore, type Token } from "markdown-it";
import cjkFriendly from "markdown-it-cjk-friendly";
import { LinkFinder } from "../../../core/text/links.ts";
import type { MathsOptions } from "./dollars.ts";
import { footnotes, OWN_NOTES } from "./footnotes.ts";
import { MAX_DEPTH, MAX_ELEMENTS, tooDeep, tooManyOf } from "./limits.ts";
import { buttons } from "./markdown-buttons.ts";
import { maths } from "./markdown-maths.ts";
import { pictureMarkdown } from "./markdown-pictures.ts";

/** A table cell, the dearest element, takes four. */
const MAX_TOKENS = 4 * MAX_ELEMENTS;
const TASK = /^\[([ xX])\](?: +(?=\S)|$)/;

// Past `maxNesting` markdown-it skips the rest of a block in silence, so our own limit must come first.
const markdown = markdownIt({ html: true, linkify: true, maxNesting: MAX_DEPTH + 2 })
  .use(footnotes)
  .use(maths)
  .use(buttons)
  .use(pictureMarkdown)
  .use(cjkFriendly)
  .use(limits);
markdown.linkify = new LinkFinder();
markdown.renderer.rules.softbreak = (_tokens, _index, _options, env) => (env?.lineBreaks ? "<br>\n" : "\n");
markdown.core.ruler.before("inline", "tasks", markTasks);
markdown.core.ruler.before("inline", "surplus_cells", keepSurplusCells);

export interface MarkdownOptions extends MathsOptions {
  /** Whether a single line break stays one. */
  lineBreaks?: boolean;
  /** For the editor: footnotes keep their labels, and get no numbers or links. */
  labelNotes?: boolean;
}

function envFor(source: string, { lineBreaks, dollarMaths, labelNotes }: MarkdownOptions): Env {
  // HTML in the body may bring footnotes of its own, under the ids that Markdown's would get.
  const docId = /\bid=["']?fn/i.test(source) ? OWN_NOTES : undefined;
  return { tokenCount: 0, lineBreaks, dollarMaths, labelNotes, docId };
}

export function markdownToHtml(source: string, options: MarkdownOptions = {}): string {
  return markdown.render(source, envFor(source, options));
}

/** For the editor: each top-level block but the footnotes, with the lines that it comes from. */
export function markdownBlocks(
  source: string,
  options: MarkdownOptions,
): { start: number; end: number; html: string }[] {
  const env = envFor(source, options);
  const blocks: Token[][] = [];
  let depth = 0;
  for (const token of markdown.parse(source, env)) {
    if (token.type === "footnote_block_open") break;
    if (depth === 0) blocks.push([]);
    blocks.at(-1)?.push(token);
    depth += token.nesting;
  }
  return blocks.map((tokens) => {
    const [start = 0, end = 0] = tokens.find(({ map }) => map)?.map ?? [];
    return { start, end, html: markdown.renderer.render(tokens, markdown.options, env) };
  });
}

/** Counts tokens as they are made: a megabyte of asterisks would fill the isolate before it could be counted after. */
function limits({ block, inline }: MarkdownIt): void {
  block.State = class extends block.State {
    override push(type: string, tag: string, nesting: Token["nesting"]): Token {
      if (this.level > MAX_DEPTH) throw tooDeep();
      countToken(this.env);
      return super.push(type, tag, nesting);
    }
  };
  inline.State = class extends inline.State {
    override push(type: string, tag: string, nesting: Token["nesting"]): Token {
      countToken(this.env);
      if (this.pending) countToken(this.env);
      return super.push(type, tag, nesting);
    }
  };
}

function countToken(env: Env): void {
  const count = Number(env.tokenCount) + 1;
  if (count > MAX_TOKENS) throw tooManyOf("pieces of formatting", MAX_ELEMENTS);
  env.tokenCount = count;
}

/** GitHub's tables drop the cells that a row has beyond its header. Here they join the last cell. */
function keepSurplusCells({ tokens, src }: StateCore): void {
  let lines: string[] | undefined;
  let cells: string[] = [];
  tokens.forEach((token, index) => {
    if (token.type === "tr_open" && token.map && tokens[index + 1]?.type === "td_open") {
      lines ??= src.split("\n");
      cells =
        lines[token.map[0]]
          ?.replace(/^[\s>]*\|?/, "")
          .split(/(?<!\\)\|/)
          .reverse() ?? [];
    }
    if (token.type === "td_open") cells.pop();
    const lastCell = token.type === "tr_close" && tokens[index - 2];
    if (lastCell)
      lastCell.content = [
        lastCell.content,
        ...cells
          .splice(0)
          .reverse()
          .filter((cell) => cell.trim()),
      ].join(" |");
  });
}

function markTasks({ tokens }: StateCore): void {
  tokens.forEach((token, index) => {
    if (token.type !== "list_item_open" || tokens[index + 1]?.type !== "paragraph_open") return;
    const line = tokens[index + 2];
    if (!line || !TASK.test(line.content)) return;
    token.attrJoin("class", "task");
    line.content = line.content.replace(TASK, (_, mark) => `<input type="checkbox"${mark === " " ? "" : " checked"}> `);
  });
}
