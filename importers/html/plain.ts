import type { Element, ElementContent } from "hast";
import { SAFE_MARKUP } from "../../src/features/posts/render/schema.ts";
import { attribute, classesOf } from "../../src/features/posts/render/tree.ts";
import { BLOCK_TAGS } from "../html-tags.ts";
import { findAll } from "./query.ts";

const KEPT_CLASS =
  /^(?:align(?:left|right|center|wide|full)|gallery|columns?|cover|callout|button|small|lead|footnotes|footnote-(?:item|ref|backref)|math|inline|display|language-[\w+#.-]+)$/;
const SUCCESSORS = new Map([
  ["b", "strong"],
  ["i", "em"],
  ["strike", "s"],
  ["center", "div"],
]);
/** The renderer reads attributes of these that it does not keep. */
const LEFT_ALONE = /^(?:svg|math|object|embed|form|input)$/;
/** A colon marks one of Word's. */
const ONLY_WRAPS = /^(?:span|font|a|picture|\w+:\w+)$/;
/** These speak of the old page, or of sizes that Flyleaf makes anew. */
const NEVER_KEPT = /^(?:className|srcSet|sizes|target)$/;

const allowedOn = (tag: string): string[] =>
  (SAFE_MARKUP.attributes?.[tag] ?? []).map((rule) => (typeof rule === "string" ? rule : rule[0]));

/** Takes out the attributes and wrappers that readers would not get anyway, and that keep a block from being edited. */
export function plain(nodes: ElementContent[]): ElementContent[] {
  const targets = new Set(findAll(nodes, "a").map((link) => attribute(link, "href").split("#")[1]));

  function clean(node: ElementContent): ElementContent | ElementContent[] {
    if (node.type === "comment") return node.value.trim() === "more" ? node : [];
    if (node.type !== "element" || LEFT_ALONE.test(node.tagName)) return node;
    if (node.tagName === "source" && !node.properties.src) return [];
    const className = [...new Set([...classesOf(node), alignmentOf(node)])].filter((name) => isKeptClass(node, name));
    const id = attribute(node, "id") || (node.tagName === "a" ? attribute(node, "name") : "");
    const isLinkedTo = id && (targets.has(id) || /^h\d$/.test(node.tagName));
    node.tagName = SUCCESSORS.get(node.tagName) ?? node.tagName;
    node.properties = {
      ...(isLinkedTo && { id }),
      ...(className.length > 0 && { className }),
      ...Object.fromEntries(Object.entries(node.properties).filter(([name, value]) => isKept(node, name, value))),
    };
    node.children = node.children.flatMap(clean);
    return ONLY_WRAPS.test(node.tagName) && Object.keys(node.properties).length === 0 ? node.children : node;
  }
  return nodes.flatMap(clean);
}

function isKeptClass({ tagName }: Element, name: string): boolean {
  if (name.startsWith("has-text-")) return BLOCK_TAGS.has(tagName);
  return KEPT_CLASS.test(name) && !(tagName === "a" && name.startsWith("align"));
}

function isKept({ tagName }: Element, name: string, value: unknown): boolean {
  if (name === "hidden" || name === "controls") return true;
  if (name === "dir") return value === "rtl";
  if (name === "rel") return /nofollow|sponsored|ugc/.test(String(value));
  if (name === "title") return value !== "";
  return !NEVER_KEPT.test(name) && allowedOn(tagName).includes(name);
}

function alignmentOf(node: Element): string {
  const side = node.tagName === "center" ? "center" : attribute(node, "align").toLowerCase();
  if (/^(?:img|table)$/.test(node.tagName)) return `align${side}`;
  return /^(?:center|right)$/.test(side) ? `has-text-align-${side}` : "";
}
