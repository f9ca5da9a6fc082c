import type { Element, Parents, RootContent } from "hast";
import { isPlayable } from "./allowed.ts";
import { keepFrameSize } from "./embeds.ts";
import { MAX_DEPTH, tooDeep } from "./limits.ts";
import { addClass, attribute, element, isHiddenBy, isTag, textOf } from "./tree.ts";
import type { Warnings } from "./warnings.ts";

const MORE_BREAK = /^\s*more(?:\s|$)/i;
const TEXT_ALIGN = /(?:^|;)\s*text-align\s*:\s*([a-z]+)/i;
const FLOAT = /(?:^|;)\s*float\s*:\s*(left|right)/i;
const FLOATING = new Set(["img", "figure", "table", "video"]);

/** Tags that are not kept, but whose meaning or line break is. */
const SUCCESSORS = new Map([
  ["tt", "code"],
  ["strike", "s"],
  ["acronym", "abbr"],
  ["xmp", "pre"],
  ["menu", "ul"],
  ...["center", "article", "header", "footer", "main", "nav", "hgroup", "form", "fieldset", "legend"].map(
    (name): [string, string] => [name, "div"],
  ),
]);

const STYLED_TAGS: [RegExp, string][] = [
  [/text-decoration[\w-]*\s*:[^;]*line-through/i, "s"],
  [/vertical-align\s*:\s*super/i, "sup"],
  [/vertical-align\s*:\s*sub\b/i, "sub"],
];

/** Before sanitising: converts styles, old tags and old attributes to markup that the sanitiser allows. */
export function adaptMarkup(parent: Parents, warnings: Warnings, depth = -2, inCode = false): void {
  // Misnested formatting tags can make the tree deeper than the parser's stack ever was.
  if (depth > MAX_DEPTH + 1) throw tooDeep();
  parent.children = parent.children.filter((node) => isWanted(node, inCode, warnings)) as Element["children"];
  for (const node of parent.children) {
    if (node.type === "comment") node.value = "more";
    if (node.type !== "element") continue;
    alignByClass(node);
    // What these hold is not HTML, and has allow-lists of its own.
    if (node.tagName === "svg" || node.tagName === "math") continue;
    if (node.tagName === "object" || node.tagName === "embed") frameInPlaceOf(node);
    if (node.tagName === "iframe") keepFrameSize(node);
    tidyUrls(node);
    node.tagName = SUCCESSORS.get(node.tagName) ?? tagForStyle(node) ?? node.tagName;
    adaptMarkup(node, warnings, depth + 1, inCode || node.tagName === "pre" || node.tagName === "code");
  }
}

function isWanted(node: RootContent, inCode: boolean, warnings: Warnings): boolean {
  if (node.type === "comment") return !inCode && MORE_BREAK.test(node.value);
  if (node.type !== "element") return true;
  const isField = node.tagName === "input" && node.properties.type !== "checkbox";
  if (isField) warnings.add("form");
  else if (isHiddenBy(node.properties)) warnings.add("hidden", textOf(node));
  else return true;
  return false;
}

/** Without its style, struck-out text would read as meant, and 10² as 102. */
function tagForStyle(node: Element): string | undefined {
  const style = node.tagName === "span" ? attribute(node, "style") : "";
  return style ? STYLED_TAGS.find(([pattern]) => pattern.test(style))?.[1] : undefined;
}

/** `placeEmbeds` makes a player or a link of a frame. An object without a file of its own shows what it holds. */
function frameInPlaceOf(node: Element): void {
  const movie = node.children.find(
    (child) => isTag(child, "param") && /^(?:movie|src|url)$/i.test(attribute(child, "name")),
  );
  const src = attribute(node, "data") || attribute(node, "src") || (isTag(movie, "param") && attribute(movie, "value"));
  if (src) Object.assign(node, element("iframe", { src, title: node.properties.title, id: node.properties.id }));
}

function alignByClass(node: Element): void {
  const style = attribute(node, "style");
  const align = node.tagName === "center" ? "center" : attribute(node, "align");
  const floats = FLOATING.has(node.tagName);
  const side = floats && (FLOAT.exec(style)?.[1] ?? align);
  const textSide = TEXT_ALIGN.exec(style)?.[1] ?? (!floats && align);
  if (side) addClass(node, `align${side.toLowerCase()}`);
  if (textSide) addClass(node, `has-text-align-${textSide.toLowerCase()}`);
}

function tidyUrls(node: Element): void {
  const { properties } = node;
  for (const name of ["href", "src"]) {
    const url = properties[name];
    if (typeof url === "string") properties[name] = url.trim().replace(/^[a-z]+:/i, (scheme) => scheme.toLowerCase());
  }
  if (node.tagName === "a" && properties.name) properties.id ??= properties.name;
  if (node.tagName === "video" || node.tagName === "audio") linkUnplayable(node);
}

/** A secure page cannot play an http source. A link still leads to it. */
function linkUnplayable(player: Element): void {
  const sources = [player, ...player.children.filter((node) => isTag(node, "source"))]
    .map((node) => attribute(node, "src"))
    .filter(Boolean);
  const [href] = sources;
  if (!href || sources.some(isPlayable)) return;
  Object.assign(player, { tagName: "a", properties: { href }, children: [{ type: "text", value: href }] });
}
