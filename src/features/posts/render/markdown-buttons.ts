import type { MarkdownIt, StateCore, Token } from "markdown-it";

const BUTTON = /^\{ *\.button(?: +\.(left|center|right))? *\}/;

/** `[Label](/url){.button}`. With `.center` or `.right` added, it aligns its paragraph. */
export function buttons(markdown: MarkdownIt): void {
  // Before the texts are joined, an escaped brace is still a token of its own.
  markdown.core.ruler.before("text_join", "buttons", ({ tokens }: StateCore) => {
    tokens.forEach(({ children }, index) => {
      const side = children && markButtons(children);
      const paragraph = tokens[index - 1];
      if (!side || paragraph?.type !== "paragraph_open") return;
      paragraph.attrSet("class", `has-text-align-${side}`);
      // A tight list hides its paragraphs, and would hide the class with them.
      for (const edge of [paragraph, tokens[index + 1]]) if (edge) edge.hidden = false;
    });
  });
}

/** Gives the side that a button of this line asks for. */
function markButtons(line: Token[]): string | undefined {
  let link: Token | undefined;
  let side: string | undefined;
  line.forEach((token, index) => {
    if (token.type === "link_open") link = token;
    const mark = token.type === "text" && line[index - 1]?.type === "link_close" && BUTTON.exec(token.content);
    if (!mark) return;
    link?.attrSet("class", "button");
    token.content = token.content.slice(mark[0].length);
    side ??= mark[1];
  });
  return side;
}
