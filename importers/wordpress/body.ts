import { toHtml } from "hast-util-to-html";
import { flattenBlocks } from "./blocks.ts";
import type { Blog } from "./blog.ts";
import { numberMarks } from "./footnotes.ts";
import type { Library } from "./library.ts";
import { escapeListings } from "./listings.ts";
import { withFormulas } from "./maths.ts";
import { isBlank } from "./nodes.ts";
import { addParagraphs } from "./paragraphs.ts";
import { parseBody } from "./parse.ts";
import { expandShortcodes } from "./shortcodes.ts";
import { tidy } from "./tidy.ts";

export const PAGE_BREAK = /<!--\s*nextpage\s*-->/g;

/** What a body may refer to, and where to note what was lost. */
export interface Setting {
  blog: Blog;
  library: Library;
  patterns: Map<string, string>;
  postId: string;
  /** JSON, as the block editor stores it beside the post. */
  footnotes: string;
  /** Some item of the blog has a trace of a maths plugin. */
  hasMaths: boolean;
  notes: Set<string>;
}

/** The HTML that WordPress would have shown for a post's stored content. */
export function bodyHtml(content: string, setting: Setting): string {
  const isClassic = !content.includes("<!-- wp:");
  const flat = numberMarks(flattenBlocks(content, setting), setting.footnotes);
  const verbatim = withFormulas(escapeListings(flat), content, setting);
  const html = expandShortcodes(verbatim, setting).replace(PAGE_BREAK, "<hr>");
  const nodes = parseBody(html);
  // The site refuses a body that nests so deep, and says why.
  if (!nodes) return html;
  return tidy(addParagraphs(nodes, isClassic), setting)
    .filter((node) => !isBlank(node))
    .map((node) => toHtml(node, { characterReferences: { useNamedReferences: true } }))
    .join("\n");
}
