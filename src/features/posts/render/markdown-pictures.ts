import type { MarkdownIt, StateBlock } from "markdown-it";

/** The class for each word that places a picture. */
export const PLACEMENTS = {
  left: "alignleft",
  centre: "aligncenter",
  center: "aligncenter",
  right: "alignright",
  wide: "alignwide",
  full: "alignfull",
} as const;

const OPENING = new RegExp(`^::: *(image|gallery|player)(?: +(${Object.keys(PLACEMENTS).join("|")}))?$`, "i");
const PICTURE = /^(?:\[|<a\s[^<>]*>)?(?:!\[|<img\s)/i;

/**
 * `::: image`, `::: gallery` and `::: player`, each up to a line of `:::`. The editor runs this too, so it gives the
 * HTML that the visual mode saves, and not yet what readers get.
 */
export function pictureMarkdown(markdown: MarkdownIt): void {
  markdown.block.ruler.before("fence", "pictures", readBlock, {
    alt: ["paragraph", "reference", "blockquote", "list"],
  });
}

const lineAt = ({ src, bMarks, tShift, eMarks }: StateBlock, line: number): string =>
  src.slice((bMarks[line] ?? 0) + (tShift[line] ?? 0), eMarks[line]);

function readBlock(state: StateBlock, start: number, end: number, silent: boolean): boolean {
  const indentAt = (line: number): number => (state.sCount[line] ?? 0) - state.blkIndent;
  const [, kind, word = ""] = OPENING.exec(lineAt(state, start).trim().toLowerCase()) ?? [];
  if (!kind || indentAt(start) >= 4) return false;
  const lines: string[] = [];
  let last = start + 1;
  // The search ends at any fence, so that a text of many unclosed ones is still read only once.
  for (; last < end && !lineAt(state, last).startsWith(":::"); last++) {
    if (!state.isEmpty(last) && indentAt(last) < 0) return false;
    lines.push(lineAt(state, last));
  }
  if (last === end || lineAt(state, last).trim() !== ":::") return false;
  const first = lines.findIndex((line) => line.trim());
  const [subject = "", ...below] = lines.slice(first);
  if (first < 0 || !(kind === "player" ? /^https?:\/\/\S+\s*$/i : PICTURE).test(subject)) return false;
  if (silent) return true;

  const classes = [kind === "gallery" && kind, PLACEMENTS[word as keyof typeof PLACEMENTS]].filter(Boolean);
  const opening = state.push("figure_open", "figure", 1);
  opening.map = [start, last + 1];
  if (classes.length > 0) opening.attrSet("class", classes.join(" "));
  if (kind === "gallery") pushGallery(state, [subject, ...below]);
  else {
    pushText(state, [subject], kind === "player" ? "p" : undefined);
    pushText(state, below, "figcaption");
  }
  state.push("figure_close", "figure", -1);
  state.line = last + 1;
  return true;
}

/** The words below an image are its caption. Those after a blank line at the end are the whole gallery's. */
function pushGallery(state: StateBlock, lines: string[]): void {
  const starts = lines.flatMap((line, index) => (PICTURE.test(line) ? index : []));
  const blank = lines.findIndex((line, index) => index > (starts.at(-1) ?? 0) && !line.trim());
  const end = blank < 0 ? lines.length : blank;
  for (const [index, start] of starts.entries()) {
    state.push("figure_open", "figure", 1);
    pushText(state, lines.slice(start, start + 1));
    pushText(state, lines.slice(start + 1, starts[index + 1] ?? end), "figcaption");
    state.push("figure_close", "figure", -1);
  }
  pushText(state, lines.slice(end), "figcaption");
}

function pushText(state: StateBlock, lines: string[], tag?: string): void {
  const content = lines.join("\n").trim();
  if (!content) return;
  if (tag) state.push(`${tag}_open`, tag, 1);
  Object.assign(state.push("inline", "", 0), { content, children: [] });
  if (tag) state.push(`${tag}_close`, tag, -1);
}
