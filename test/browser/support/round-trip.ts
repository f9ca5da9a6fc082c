// Runs in the browser. It takes a text through the editor's own conversions, without the page around them.
import { getSchema } from "@tiptap/core";
import { Transform } from "@tiptap/pm/transform";
import { labelNotes, numberNotes } from "../../../client/editor/footnotes.ts";
import { htmlToMarkdown, MarkdownSource, markdownToHtml } from "../../../client/editor/markdown.ts";
import { meaning } from "../../../client/editor/markup.ts";
import { EXTENSIONS } from "../../../client/editor/visual/extensions.ts";
import { fromHtml, toHtml } from "../../../client/editor/visual/html.ts";
import { renderBody } from "../../../src/features/posts/render/index.ts";
import type { MarkdownOptions } from "../../../src/features/posts/render/markdown.ts";

const schema = getSchema(EXTENSIONS);

export async function roundTrip(markdown: string, options: MarkdownOptions) {
  const shown = async (body: string, format: "markdown" | "html") =>
    meaning((await renderBody({ body, format, summary: "", ...options })).html);
  const original = new MarkdownSource(markdown, options);
  const doc = fromHtml(original.html, schema, options);
  doc.check();
  const line = schema.node("paragraph", null, schema.text("Added."));
  const typed = new Transform(doc);
  doc.descendants((node, position) => {
    if (node.type.name === "paragraph" && node.textContent)
      typed.insert(typed.mapping.map(position + node.nodeSize - 1), schema.text(" Typed."));
  });

  const html = numberNotes(toHtml(fromHtml(labelNotes(markdownToHtml(markdown, options)), schema, options)));
  const again = htmlToMarkdown(html, options);
  const everywhere = original.rewrite(toHtml(typed.doc));
  return {
    hasCards: String(doc).includes("htmlCard"),
    untouched: original.rewrite(toHtml(doc)),
    withLineAdded: original.rewrite(toHtml(new Transform(doc).insert(0, line).doc)),
    everywhere,
    again,
    readers: {
      first: await shown(markdown, "markdown"),
      html: await shown(html, "html"),
      again: await shown(again, "markdown"),
      typed: await shown(numberNotes(toHtml(typed.doc)), "html"),
      everywhere: await shown(everywhere ?? "", "markdown"),
    },
  };
}

Object.assign(globalThis, { roundTrip });
