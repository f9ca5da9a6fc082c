import type { Element, ElementContent } from "hast";
import { toHtml } from "hast-util-to-html";
import { parseHtml } from "../../src/features/posts/render/parse.ts";
import { attribute, classesOf, isTag, textOf } from "../../src/features/posts/render/tree.ts";
import { MEMBERS_ONLY, renderCard } from "./cards.ts";
import { settingsOf } from "./koenig-cards.ts";

const GATED = /<!--\s*kg-gated-block:begin\b(.*?)-->(.*?)(?:<!--\s*kg-gated-block:end\s*-->|$)/gs;
const CARD_CLASS = /(?:^| )kg-([a-z-]+)-card(?: |$)/;
const NEEDS_CLEANING = /kg-|srcset|white-space: ?pre-wrap/;

/** The cards of Koenig, Ghost's editor, need its stylesheet and scripts. This converts them to plain HTML. */
export function cleanKoenig(html: string, notes: Set<string>): string {
  const open = html
    .replace(GATED, (_, audience: string, content: string) => {
      if (/nonMember:\s*true/.test(audience)) return content;
      notes.add(MEMBERS_ONLY);
      return "";
    })
    .replace(/<!--\s*kg-card-(?:begin|end)[^<>]*-->/g, "")
    .replace(/<!--\s*members-only\s*-->/, "<!--more-->");
  if (!NEEDS_CLEANING.test(open)) return open.trim();
  const nodes = fragment(open).flatMap((node) => clean(node, notes));
  return toHtml(nodes, { characterReferences: { useNamedReferences: true } }).trim();
}

function fragment(html: string): ElementContent[] {
  const page = parseHtml(html).children.find((node) => isTag(node, "html"));
  return page?.children.find((node) => isTag(node, "body"))?.children ?? [];
}

function clean(node: ElementContent, notes: Set<string>): ElementContent[] {
  if (node.type !== "element") return [node];
  node.children = node.children.flatMap((child) => clean(child, notes));
  const classes = classesOf(node);
  const name = CARD_CLASS.exec(classes.join(" "))?.[1] ?? "";
  const settings = settingsOf(name, node);
  if (settings) {
    const plain = renderCard(name === "cta" ? "call-to-action" : name, settings, notes);
    // A card that was written by hand may have only the class of the real one.
    if (plain || /^(?:signup|collection)$/.test(name) || !textOf(node).trim()) return fragment(plain);
  } else if (name === "code") {
    delete node.properties.className;
  } else if (name && classes.includes("kg-card")) {
    notes.add(`Its "${name}" card has no counterpart here, and may look different.`);
  }
  if (classes.includes("kg-blockquote-alt")) node.properties.className = ["lead"];
  if (classes.includes("kg-card-markdown") || classes.includes("kg-card-html")) return node.children;
  return withoutEditorMarks(node);
}

function withoutEditorMarks(node: Element): ElementContent[] {
  const { properties } = node;
  if (node.tagName === "source" && !properties.src) return [];
  delete properties.srcSet;
  delete properties.sizes;
  if (!/^white-space: ?pre-wrap;?$/.test(attribute(node, "style"))) return [node];
  delete properties.style;
  return node.tagName === "span" && Object.keys(properties).length === 0 ? node.children : [node];
}
