import { type ResolvedPos, Slice } from "@tiptap/pm/model";
import { markdownToHtml } from "../../../src/features/posts/render/markdown.ts";
import { fromHtml } from "./html.ts";

/** A fence, a task, a callout, a footnote, a table's rule or a link. */
const PROOF =
  /^(?:```|~~~|[-*] \[[ x]\] |> \[![A-Z]+\]|\[\^[^\]\s]+\]: )|^\|(?: *:?-+:? *\|)+ *$|(?<![^\s(!*])\[[^[\]\n]+\]\((?:https?:|\/)[^\s()]+\)/m;
/** Signs of Markdown. Other text, such as a script or a dialogue, may have one of these, but rarely two. */
const SIGNS = [
  /^#{1,6} \S.*\n\n/m,
  /\n\n#{2,6} \S/,
  /^ *(?:[-*+]|\d+\.) .+\n *(?:[-*+]|\d+\.) \S/m,
  /(?:^|\s)\*\*\p{L}[^*\n]*\*\*/u,
];

/** Plain text that is evidently Markdown, as blocks. Any other is left to be pasted as it is. */
export function pastedMarkdown(pasted: string, { parent }: ResolvedPos): Slice | undefined {
  const text = pasted.replace(/\r\n?/g, "\n");
  if (!PROOF.test(text) && SIGNS.filter((sign) => sign.test(text)).length < 2) return undefined;
  const { schema } = parent.type;
  try {
    const { content } = fromHtml(markdownToHtml(text, { labelNotes: true }), schema);
    // The first block joins the line that it is pasted into, which only a paragraph should.
    const standsApart = parent.childCount > 0 && content.firstChild?.type.name !== "paragraph";
    return new Slice(standsApart ? content.addToStart(schema.node("paragraph")) : content, 0, 0);
  } catch {
    // It is past the renderer's limits, or holds HTML that a browser would misread.
    return undefined;
  }
}
