import type { Element, ElementContent, Parents, Root } from "hast";
import { sanitize } from "hast-util-sanitize";
import { SAFE_MARKUP } from "./schema.ts";
import { isHtmlTag } from "./stray-tags.ts";
import { attribute, eachElement, textOf } from "./tree.ts";
import type { Warnings } from "./warnings.ts";

const DROPPED_TAGS = new Map<string, Parameters<Warnings["add"]>[0]>([
  ["script", "script"],
  ["style", "style"],
  ["template", "hidden"],
  ["title", "hidden"],
  ["noembed", "hidden"],
  ["noframes", "hidden"],
  ["select", "form"],
  ["textarea", "form"],
  ["button", "form"],
  ["canvas", "canvas"],
]);
const SETS_LOOK = /(?:^|;)\s*(?:color|background(?:-color)?|font(?:-family)?)\s*:/i;
const HAS_SOURCE = /^(?:img|iframe|video|audio|source)$/;

/** A copy with only what the allow-list names. Whatever else a reader would have seen goes into `warnings`. */
export function sanitise(tree: Root, warnings: Warnings): Root {
  separateUnknownTags(tree);
  eachElement(tree, (node) => noteLosses(node, warnings));
  const safe = sanitize(tree, SAFE_MARKUP);
  return safe.type === "root" ? safe : { type: "root", children: [safe] };
}

const isUnknown = (node: ElementContent | undefined): boolean => node?.type === "element" && !isHtmlTag(node.tagName);

/** Once their tags are gone, `<n>1</n><d>2</d>` would read as twelve. */
function separateUnknownTags(parent: Parents): void {
  const children = parent.children as ElementContent[];
  for (const node of children) if (node.type === "element") separateUnknownTags(node);
  if (!children.some(isUnknown)) return;
  parent.children = children.flatMap((node, index): ElementContent[] =>
    isUnknown(node) && isUnknown(children[index - 1]) ? [{ type: "text", value: " " }, node] : [node],
  );
}

function noteLosses(node: Element, warnings: Warnings): undefined {
  const { tagName, properties } = node;
  const dropped = DROPPED_TAGS.get(tagName);
  if (dropped) warnings.add(dropped, tagName === "script" ? attribute(node, "src") : undefined);
  else if (tagName === "link" && attribute(node, "rel") === "stylesheet") warnings.add("style");
  // Word's own tags, such as <o:p>, only repeat what its HTML says.
  else if (!isHtmlTag(tagName) && !/^(?:o|w|st\d):/.test(tagName)) warnings.add("unknown", `<${tagName}>`);
  if (SETS_LOOK.test(attribute(node, "style")) || (tagName === "font" && properties.color)) warnings.add("colour");

  const [href, src] = [attribute(node, "href"), attribute(node, "src")];
  if (tagName === "a" && href.includes(":") && !keeps(node, "href")) warnings.add("link", href);
  if (
    HAS_SOURCE.test(tagName) &&
    (src ? !keeps(node, "src") : tagName === "iframe" || (tagName === "img" && !properties.srcSet))
  ) {
    warnings.add("source", src || attribute(node, "alt") || textOf(node));
  }
}

/** Asks the sanitiser itself, so that its rules stand once. */
function keeps({ tagName, properties }: Element, name: string): boolean {
  const alone: Element = { type: "element", tagName, properties: { [name]: properties[name] }, children: [] };
  const safe = sanitize(alone, { ...SAFE_MARKUP, ancestors: {} });
  return safe.type === "element" && name in safe.properties;
}
