import { type Schema, Slice } from "@tiptap/pm/model";
import { markdownToHtml } from "../../../src/posts/render/markdown.ts";

import { fromHtml } from "./html.ts";

/** Each is rare in prose. A line that starts with a dash is not: many languages write dialogue so. */
const SIGNS = [
  /^#{1,6} \S/m,
  /^(?:```|~~~)/m,
  /^ *(?:[-*+]|\d+\.) .+\n *(?:[-*+]|\d+\.) \S/m,
  /^\|(?: *:?-+:? *\|)+ *$/m,
  /\[[^[\]\n]+\]\((?:https?:|\/)[^\s()]+\)/,
];

/** Plain text that is evidently Markdown, as blocks. Any other is left to be pasted as it is. */
export function pastedMarkdown(pasted: string, schema: Schema): Slice | undefined {
  const text = pasted.replace(/\r\n?/g, "\n");
  if (!SIGNS.some((sign) => sign.test(text))) return undefined;
  try {
    return new Slice(fromHtml(markdownToHtml(text), schema).content, 0, 0);
  } catch {
    // It is past the renderer's limits, or holds HTML that a browser would misread.
    return undefined;
  }
}
