import Turndown from "turndown";
import { type MarkdownOptions, markdownToHtml } from "../../src/features/posts/render/markdown.ts";
import { inert } from "./dom.ts";
import { blocksOf, flawIn, saysTheSame } from "./markup.ts";
import { pictureSpellings } from "./spellings/pictures.ts";

export { markdownToHtml };

const turndown = new Turndown({
  headingStyle: "atx",
  codeBlockStyle: "fenced",
  bulletListMarker: "-",
  emDelimiter: "*",
  hr: "---",
});

function table(node: HTMLElement): string {
  const line = (cells: string[]): string => `| ${cells.join(" | ")} |`;
  const [head = [], ...rows] = [...node.querySelectorAll("tr")].map((row) =>
    [...row.cells].map((cell) => turndown.turndown(cell).replaceAll("|", "\\|")),
  );
  return [head, head.map(() => "---"), ...rows].map(line).join("\n");
}

turndown
  .keep(["u", "sub", "sup", "mark", "kbd", "abbr", "del", "ins", "small", "cite", "span"])
  .addRule("strike", { filter: "s", replacement: (text) => `~~${text}~~` })
  .addRule("formula", { filter: (node) => node.matches(".math"), replacement: (_, node) => node.textContent })
  .addRule("table", { filter: "table", replacement: (_, node) => table(node) })
  .use([pictureSpellings]);

/** A block that Markdown cannot say exactly stays as HTML, which Markdown allows. */
function blockToMarkdown(html: string, options: MarkdownOptions): string {
  // A blank line would end the HTML, and what follows would be read as Markdown.
  const converted = turndown.turndown(html);
  // Turndown joins the lines of a formula, which is better taken as it stands.
  const formula = inert(html).content.querySelector("div.math")?.textContent;
  const spellings = [
    formula,
    options.lineBreaks && converted.replaceAll("  \n", "\n"),
    converted,
    html,
    html.replace(/\n(?=[ \t]*\n)/g, "&#10;"),
  ];
  return spellings.find((markdown) => markdown && saysTheSame(markdownToHtml(markdown, options), html)) || html;
}

export function htmlToMarkdown(html: string, options: MarkdownOptions): string {
  const flaw = flawIn(html);
  if (flaw) throw new Error(`It has ${flaw}.`);
  const blocks = blocksOf(html);
  // Markdown would join two lists in a row into one.
  const followsList = (index: number): boolean => /^<[ou]l/.test(blocks[index - 1] ?? "");
  const markdown = blocks
    .map((block, index) => (/^<[ou]l/.test(block) && followsList(index) ? block : blockToMarkdown(block, options)))
    .join("\n\n");
  if (!saysTheSame(markdownToHtml(markdown, options), html))
    throw new Error("Markdown would change some of its markup.");
  return markdown;
}
