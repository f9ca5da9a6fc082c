import type { Element, ElementContent } from "hast";
import { attribute, classesOf, element, textOf } from "../../src/features/posts/render/tree.ts";
import { listOf, text, valuesOf } from "../ghost/values.ts";
import { footnoteList, footnoteMark, paragraph } from "../html/blocks.ts";
import { type Body, type BodySetting, htmlOf, nodesOf, storedHtml } from "../html/body.ts";
import { inParagraphs } from "../html/paragraphs.ts";
import { find, findAll, matches, rewrite } from "../html/query.ts";
import { text as words } from "../wordpress/nodes.ts";
import { attrsOf, uploadOf } from "./attrs.ts";
import { convertBlocks } from "./blocks.ts";
import { withoutFurniture } from "./furniture.ts";

/** The page shows these from their JSON, so the markup inside is only a copy for mail. */
const DRAWN_FROM_JSON = /^(?:tweet|twitter-embed|embedded-(?:post|publication)-wrap)$/;

/** A post as Substack writes it, in its export and in its feed. */
export function substackBody(html: string, setting: BodySetting): Body {
  const written = nodesOf(html);
  const notes = findAll(written, "div.footnote");
  const numbers = new Map(notes.map((note, index) => [`#${idOf(note)}`, index + 1]));
  const nodes = withoutFurniture(written, setting);
  const original = htmlOf(spelledOut(nodes, setting));

  const marked = (part: ElementContent[]): ElementContent[] =>
    rewrite(part, (node) => {
      if (matches(node, "div.footnote")) return [];
      const number = matches(node, "a.footnote-anchor") && numbers.get(attribute(node, "href").replace(/^[^#]+/, ""));
      return number ? footnoteMark(number) : undefined;
    });
  const converted = (part: ElementContent[]): ElementContent[] => convertBlocks(marked(part), setting);
  const list = notes.length > 0 ? [footnoteList(notes.map((note) => inParagraphs(converted(contentOf(note)))))] : [];
  return { html: storedHtml([...converted(nodes), ...list]), original: { body: original, format: "html" } };
}

/** Older posts have it on the note, and newer ones on its number. */
const idOf = (note: Element): string => attribute(note, "id") || attribute(find([note], "a") ?? note, "id");

const contentOf = (note: Element): ElementContent[] => (find([note], ".footnote-content") ?? note).children;

/** A copy for the loss check, with what Substack's script would have drawn, field by field whatever the block is. */
function spelledOut(nodes: ElementContent[], setting: BodySetting): ElementContent[] {
  return nodes.map((node) => {
    if (node.type !== "element") return node;
    // Notes are numbered afresh.
    if (matches(node, "a.footnote-anchor")) return words(" ");
    const { dataAttrs, srcSet, ...properties } = node.properties;
    const attrs = attrsOf(node);
    const isDrawn = (attrs.url ?? attrs.base_url) && classesOf(node).some((name) => DRAWN_FROM_JSON.test(name));
    const isEmpty = /^(?:div|span)$/.test(node.tagName) && !textOf(node).trim() && !find([node], "iframe");
    if (!dataAttrs || !(isDrawn || isEmpty))
      return element(node.tagName, properties, spelledOut(node.children, setting));
    const gallery = valuesOf(attrs.gallery);
    const lines = [attrs.name, attrs.title, attrs.caption, attrs.truncated_body_text, gallery.caption];
    const href = node.tagName === "div" && text(attrs.url ?? attrs.canonical_url);
    return element("div", {}, [
      ...lines.map((line) => paragraph(words(text(line)))),
      ...nodesOf(text(attrs.full_text)),
      ...(attrs.persistentExpression ? [element("annotation", {}, [words(text(attrs.persistentExpression))])] : []),
      ...listOf(gallery.images).map((image) => element("img", { src: uploadOf(text(valuesOf(image).src)) })),
      ...(href ? [element("a", { href: setting.relink(href) })] : []),
      ...(isDrawn ? [] : spelledOut(node.children, setting)),
    ]);
  });
}
