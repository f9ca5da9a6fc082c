import type { Element, ElementContent } from "hast";
import { attribute, classesOf, element, isHiddenBy, isTag } from "../../src/features/posts/render/tree.ts";
import type { Blog } from "./blog.ts";
import { isBlank, isBlock, text } from "./nodes.ts";
import { withBreaks } from "./paragraphs.ts";

interface Setting {
  blog: Pick<Blog, "relink">;
  notes: Set<string>;
}

const KEPT_CLASS =
  /^(?:align(?:left|right|center|wide|full)|has-text-align-\w+|gallery|footnotes|footnote-(?:item|backref)|math|inline|display|language-[\w+#.-]+)$/;
/** The theme's class for each class of WordPress and its common plugins. */
const THEME_CLASSES = new Map([
  ["wp-block-gallery", "gallery"],
  ["wp-block-jetpack-tiled-gallery", "gallery"],
  ["wp-block-columns", "columns"],
  ["wp-block-media-text", "columns"],
  ["wp-block-column", "column"],
  ["wp-block-media-text__content", "column"],
  ["wp-block-button__link", "button"],
  ["wp-block-file__button", "button"],
  ["wp-block-cover", "cover"],
  ["wp-block-pullquote", "lead"],
  ["has-large-font-size", "lead"],
  ["has-x-large-font-size", "lead"],
  ["has-small-font-size", "small"],
  ["fn", "footnote-ref"],
]);
const RETAGGED = new Map([
  ["wp-caption", "figure"],
  ["wp-caption-text", "figcaption"],
  ["gallery-item", "figure"],
  ["wp-block-gallery", "figure"],
  ["wp-block-buttons", "p"],
  ["wp-block-file", "p"],
  ["wp-block-verse", "p"],
]);
const UNWRAPPED = /^(?:blocks-gallery-(?:grid|item)|gallery-icon|wp-block-button)$/;
const ORNAMENT = /^wp-block-(?:spacer|file__embed|cover__(?:background|gradient-background))$/;
const DROPPED_PROPERTY = /^(?:data.|aria|on|(?:className|style|srcSet|sizes|loading|decoding|fetchPriority|role)$)/;
const GIST = /^(?:https?:)?\/\/(gist\.github\.com\/[\w/-]+)\.js\b/;
const STYLED_AS: [RegExp, string][] = [
  [/text-decoration:\s*underline/i, "u"],
  [/text-decoration:\s*line-through/i, "s"],
  [/vertical-align:\s*super/i, "sup"],
  [/vertical-align:\s*sub\b/i, "sub"],
  [/font-weight:\s*(?:bold|[6-9]00)/i, "strong"],
  [/font-style:\s*italic/i, "em"],
];
/** Black and grey come with pasted text, and mean nothing. */
const COLOURED = /(?:^|;)\s*color:\s*(?!\s|black|inherit|#(\w{1,2})\1\1\b|rgb\((\d+),\s*\2,\s*\2\))/i;
const UNSHOWN = /^(?:form|canvas)$/;
const POINTLESS_WHEN_EMPTY = /^(?:p|div|span|ul|figure|figcaption)$/;

const link = (href: string): Element => element("a", { href }, [text(href)]);

/** Converts WordPress's classes to the theme's, and drops the wrappers that are left over. */
export function tidy(nodes: ElementContent[], setting: Setting): ElementContent[] {
  return nodes.flatMap((node) => {
    if (node.type === "comment") return /^\s*more(?:\s|$)/.test(node.value) ? { ...node, value: "more" } : [];
    return node.type === "element" ? tidyElement(node, setting) : node;
  });
}

function tidyElement(node: Element, setting: Setting): ElementContent | ElementContent[] {
  const { properties, tagName } = node;
  const classes = classesOf(node);
  if (tagName === "script" || tagName === "style") {
    const gist = GIST.exec(attribute(node, "src"))?.[1];
    if (!gist) setting.notes.add(`Left out: <${tagName}>`);
    return gist ? link(`https://${gist}`) : [];
  }
  if (classes.some((name) => ORNAMENT.test(name))) return [];
  if (UNSHOWN.test(tagName)) setting.notes.add(`Kept in the source, but not shown: <${tagName}>`);
  if (isHiddenBy(properties)) {
    setting.notes.add("Kept in the source, but not shown: hidden content");
    properties.hidden = true;
  }
  if (tagName === "svg" || tagName === "math") return node;

  if (classes.includes("wp-block-file")) keepOneLink(node);
  adapt(node, classes, setting);
  node.children = tagName === "iframe" ? [] : tidy(node.children, setting);
  if (classes.includes("wp-block-button")) return [...node.children, text(" ")];
  if (classes.includes("wp-block-file__button")) return [text(" "), node];
  if (classes.some((name) => UNWRAPPED.test(name))) return node.children;
  return simplified(node);
}

/** A file's block links to it twice, by its name and by a button. Here a link alone is the download block. */
function keepOneLink(block: Element): void {
  const [name, button] = block.children.filter((child) => isTag(child, "a"));
  if (name && button && name.properties.href === button.properties.href)
    block.children = [element("a", { href: name.properties.href }, name.children)];
}

function adapt(node: Element, classes: string[], { blog, notes }: Setting): void {
  const { properties } = node;
  const style = attribute(node, "style");
  const kept = classes.flatMap((name) => THEME_CLASSES.get(name) ?? (KEPT_CLASS.test(name) ? name : []));
  const backdrop = classes.some((name) => name.startsWith("wp-block-cover")) && /url\(["']?([^"')]+)/.exec(style)?.[1];
  const side = /float:\s*(left|right)/.exec(style)?.[1];
  const textSide = /text-align:\s*(center|right|justify)/.exec(style)?.[1];

  for (const name of classes) node.tagName = RETAGGED.get(name) ?? node.tagName;
  if (classes.includes("wp-block-verse")) node.children = withBreaks(node.children);
  if (classes.includes("has-background") && /^(?:p|div)$/.test(node.tagName) && !kept.includes("columns"))
    kept.push("callout");
  if (COLOURED.test(style)) notes.add("Left out: the colours of its text");
  if (backdrop) node.children.unshift(element("img", { src: backdrop, alt: "" }));
  if (side) kept.push(`align${side}`);
  if (textSide) kept.push(`has-text-align-${textSide}`);
  if (node.tagName === "span" && !kept.includes("math"))
    node.tagName = STYLED_AS.find(([pattern]) => pattern.test(style))?.[1] ?? "span";
  if (node.tagName === "img" && properties.dataSrc && !/^(?:https?:)?\//.test(attribute(node, "src")))
    properties.src = attribute(node, "dataSrc");
  if (node.tagName === "a" && properties.href) properties.href = blog.relink(attribute(node, "href").trim());

  node.properties = Object.fromEntries(Object.entries(properties).filter(([name]) => !DROPPED_PROPERTY.test(name)));
  if (kept.length > 0) node.properties.className = [...new Set(kept)];
}

function simplified(node: Element): ElementContent | ElementContent[] {
  const { tagName, properties, children } = node;
  const content = children.filter((child) => !isBlank(child));
  const [only] = content;
  if (tagName !== "span" && !only && !properties.id && POINTLESS_WHEN_EMPTY.test(tagName)) return [];
  if (tagName === "p" && content.length === 1 && only?.type === "text" && /^https?:\/\/\S+$/.test(only.value.trim()))
    node.children = [link(only.value.trim())];
  const classes = classesOf(node);
  if (classes.includes("cover")) return cover(node, content);
  // The gallery places its pictures, whatever alignment they had before they joined it.
  if (classes.includes("gallery"))
    for (const picture of content) if (picture.type === "element") delete picture.properties.className;
  const isWrapper =
    tagName === "span" || (tagName === "div" && content.every((each) => isBlock(each) || isTag(each, "img")));
  return isWrapper && Object.keys(properties).length === 0 ? children : node;
}

/** Words over a picture. Without one of the two, it is a callout or a figure. */
function cover(node: Element, content: ElementContent[]): Element {
  const picture = content.find((child) => isTag(child, "img"));
  const words = content.filter((child) => child !== picture);
  const isPlain = !picture || words.length === 0;
  const successor = isPlain ? (picture ? [] : "callout") : "cover";
  node.properties.className = classesOf(node).flatMap((name) => (name === "cover" ? successor : name));
  if (picture)
    Object.assign(node, { tagName: "figure", children: isPlain ? [picture] : [picture, element("div", {}, words)] });
  return node;
}
