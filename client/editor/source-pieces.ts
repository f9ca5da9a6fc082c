import { type MarkdownOptions, markdownBlocks } from "../../src/features/posts/render/markdown.ts";
import { blocksOf } from "./markup.ts";

/** Lines of a Markdown text that belong together. */
export interface Piece {
  source: string;
  /** The blank lines before it. */
  gap: string;
  /** Absent from the definition of a footnote or a link, which shows nothing where it stands. */
  html?: string;
  /** The pieces between an opening tag and its end, which are one block to a browser. */
  parts?: Piece[];
}

const DEFINITION = /^ {0,3}\[[^\]]+\]:/;

/** Cuts a text into its top-level blocks and its definitions. */
export function piecesOf(source: string, options: MarkdownOptions): Piece[] {
  const lines = source.split("\n");
  const pieces: Piece[] = [];
  let position = 0;

  function add(start: number, end: number, html?: string): void {
    let last = end;
    while (last > start + 1 && !lines[last - 1]?.trim()) last--;
    const gap =
      (pieces.length > 0 ? "\n" : "") +
      lines
        .slice(position, start)
        .map((line) => `${line}\n`)
        .join("");
    pieces.push({ source: lines.slice(start, last).join("\n"), gap, html });
    position = last;
  }

  function addDefinitions(end: number): void {
    const starts: number[] = [];
    for (let line = position; line < end; line++)
      if (starts.length > 0 ? DEFINITION.test(lines[line] ?? "") : lines[line]?.trim()) starts.push(line);
    for (const [index, start] of starts.entries()) add(start, starts[index + 1] ?? end);
  }

  for (const { start, end, html } of markdownBlocks(source, options)) {
    addDefinitions(start);
    add(start, end, html);
  }
  addDefinitions(lines.length);
  return joinedByTags(pieces);
}

const count = (html: string): number => blocksOf(html).length;
const hasTags = ({ source, html }: Piece): boolean => html !== undefined && source.includes("<");

function joinedByTags(pieces: Piece[]): Piece[] {
  const joined: Piece[] = [];
  let isOpen = false;
  for (const piece of pieces) {
    const last = joined.at(-1);
    const [before, html] = [last?.html ?? "", piece.html ?? ""];
    // Inline elements on lines of their own, such as two images, are one block too.
    const runsOn = last && hasTags(last) && hasTags(piece) && count(before + html) < count(before) + count(html);
    if (last && (isOpen || runsOn)) {
      last.parts = [...(last.parts ?? []), piece];
      last.source += piece.gap + piece.source;
      last.html = before + html;
    } else joined.push(piece);
    const whole = joined.at(-1)?.html ?? "";
    // The rule ends a paragraph that was left open. An open table would put it outside, but keeps the comment.
    if (hasTags(piece)) isOpen = count(`${whole}<hr><!---->`) < count(whole) + 2;
  }
  return joined;
}
