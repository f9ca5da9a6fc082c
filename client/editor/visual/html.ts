import { DOMParser, DOMSerializer, type Node, type Schema } from "@tiptap/pm/model";
import type { MathsOptions } from "../../../src/features/posts/render/dollars.ts";
import { canonical } from "../canonical.ts";
import { inert } from "../dom.ts";
import { NOTE } from "../footnotes.ts";
import { blocksOf, flawIn, markupOf, saysTheSame } from "../markup.ts";
import { addBoxes } from "./tasks.ts";

const CONTAINER = `details, div.callout, ${NOTE}`;
const MORE = "<!--more-->";
/** Nodes never change, so their HTML is cached, and a keystroke serialises only its own block. */
const spelled = new WeakMap<Node, string>();

/** Takes out what only editing needs. */
function tidy(holder: Element): void {
  for (const caption of holder.querySelectorAll("figcaption:empty")) caption.remove();
  for (const formula of holder.querySelectorAll(".math")) if (/^[\s$]*$/.test(formula.textContent)) formula.remove();
  addBoxes(holder);
  for (const line of holder.querySelectorAll(":is(li:not([data-footnote]), td, th) > p:first-child:only-of-type"))
    if (!line.hasAttributes()) line.replaceWith(...line.childNodes);
  for (const table of holder.querySelectorAll("table")) {
    const [first] = table.rows;
    if (first && !first.querySelector("td, [rowspan]")) table.createTHead().append(first);
  }
}

function blockToHtml(block: Node): string {
  const { ownerDocument } = inert("").content;
  const holder = ownerDocument.createElement("div");
  holder.append(DOMSerializer.fromSchema(block.type.schema).serializeNode(block, { document: ownerDocument }));
  tidy(holder);
  const verbatim = [...holder.querySelectorAll("[data-html-card], [data-more-break]")].map((card) => {
    card.replaceWith(ownerDocument.createComment("verbatim"));
    return card.matches("pre") ? card.textContent : MORE;
  });
  return markupOf(holder).replaceAll("<!--verbatim-->", () => verbatim.shift() ?? "");
}

export function toHtml(doc: Node): string {
  const blocks = doc.children.map((block) => {
    const html = spelled.get(block) ?? blockToHtml(block);
    spelled.set(block, html);
    return html;
  });
  return blocks.filter((html) => html !== "" && html !== "<p></p>").join("\n");
}

/** A block becomes editable only if it would be saved with the same meaning. Any other becomes an HTML card. */
export function fromHtml(html: string, schema: Schema, options: MathsOptions = {}): Node {
  const flaw = flawIn(html);
  if (flaw) throw new Error(`It has ${flaw}.`);
  const parser = DOMParser.fromSchema(schema);

  function exactly(markup: string, wanted: string): readonly Node[] | undefined {
    // A document cannot start with its footnotes.
    const opening = markup.startsWith("<section data-footnotes") ? "<p></p>" : "";
    const { content } = inert(opening + markup);
    // Markdown ends code with a line break, which readers do not see and the editor would show as an empty line.
    for (const { lastChild } of content.querySelectorAll("pre > code"))
      if (lastChild instanceof Text) lastChild.data = lastChild.data.replace(/(?<!\n)\n$/, "");
    const doc = parser.parse(content);
    return saysTheSame(toHtml(doc), wanted) ? doc.children.slice(opening ? 1 : 0) : undefined;
  }

  function nodesOf(block: string): readonly Node[] {
    if (/^<!--\s*more\s*-->$/.test(block)) return [schema.node("moreBreak")];
    const wanted = canonical(block, options);
    const nodes = exactly(wanted, wanted) ?? exactly(withCardsInside(wanted), wanted);
    return nodes ?? [schema.node("htmlCard", null, schema.text(block))];
  }

  /** One odd block should not make a card of the whole toggle, callout or list of footnotes that holds it. */
  function withCardsInside(block: string): string {
    const template = inert(block);
    for (const container of template.content.querySelectorAll(CONTAINER)) {
      if (!template.content.contains(container)) continue;
      const title = container.querySelector(":scope > summary:first-child");
      title?.remove();
      const nodes = blocksOf(markupOf(container)).flatMap(nodesOf);
      const serialiser = DOMSerializer.fromSchema(schema);
      container.replaceChildren(
        title ?? "",
        ...nodes.map((node) => serialiser.serializeNode(node, { document: container.ownerDocument })),
      );
    }
    return markupOf(template);
  }

  const nodes = blocksOf(html).flatMap(nodesOf);
  if (nodes.every(({ type }) => type.name === "footnotes")) nodes.unshift(schema.node("paragraph"));
  return schema.node("doc", null, nodes);
}
