// Mail programs have no frames, players, MathML, SVG, folds or grids, and most ignore links within a mail. This turns a
// post's stored HTML into the elements that they all have. Classes that begin with "mail-" are for `styles.ts`.
import type { Element, ElementContent } from "hast";
import type { Words } from "../../../core/i18n/words.ts";
import { type Image, mailPath } from "../../../features/media/image.ts";
import { mathsAsText } from "../../../features/posts/render/maths-text.ts";
import { attribute, classesOf, element, isTag } from "../../../features/posts/render/tree.ts";

/** In pixels. */
export const COLUMN_WIDTH = 600;

export interface Surroundings {
  /** The post's own. */
  url: string;
  words: Words;
  /** The library's images in the post, by hash. */
  images: Map<string, Image>;
}

type Nodes = ElementContent[];

const PLAIN_BOXES = new Set(["section", "aside", "nav", "address", "figure"]);
const KEPT_PROPERTIES = ["className", "dir", "lang", "start", "reversed", "type", "value", "colSpan", "rowSpan"];
export const LIBRARY_IMAGE = /\/media\/([0-9a-f]{32})[./]/;

const text = (value: string): ElementContent => ({ type: "text", value });
const box = (name: string, children: Nodes, tagName = "div"): Element =>
  element(tagName, { className: [`mail-${name}`] }, children);

export function simplify(nodes: Nodes, around: Surroundings): Nodes {
  return nodes.flatMap((node) => {
    if (node.type !== "element") return node.type === "text" ? node : [];
    return standIn(node, around) ?? rebuilt(node, simplify(node.children, around), around.url);
  });
}

/** For what a mail cannot show, or shows in another way. It takes the place of the element and all inside it. */
function standIn(node: Element, around: Surroundings): Nodes | undefined {
  const { url, words } = around;
  const { t } = words;
  const classes = classesOf(node);
  const link = (label: string, href = url): Nodes => [element("a", { className: ["mail-link"], href }, [text(label)])];
  const playing = (title: string): string => `▶\uFE0E ${t("newsletter.play")}${title && `: ${title}`}`;

  if (classes.includes("anchor") || classes.includes("footnote-backref")) return [];
  if (classes.includes("footnote-ref")) return [box("note-mark", [text(`[${wordsIn(node)}]`)], "sup")];
  if (classes.includes("player-link")) return link(playing(wordsIn(node)), absolute(attribute(node, "href"), url));
  switch (node.tagName) {
    case "iframe":
    case "source":
    case "colgroup":
      return [];
    case "audio":
    case "video":
      return link(playing(attribute(node, "ariaLabel")));
    case "svg":
      return link(t("newsletter.picture"));
    case "math":
      return [box("maths", [text(mathsAsText(withBracketedFractions(node)))], "span")];
    case "input":
      return [text(node.properties.checked ? "☑" : "☐")];
    case "img":
      // Gmail shows no image that is written into the page.
      return attribute(node, "src").startsWith("data:") ? link(t("newsletter.picture")) : [picture(node, around)];
    default:
      return undefined;
  }
}

function rebuilt(node: Element, children: Nodes, url: string): Nodes {
  const { tagName } = node;
  const classes = classesOf(node);
  if (tagName === "picture") return children;
  if (tagName === "details") return [box("fold", children)];
  if (tagName === "summary") return [box("title", children, "p")];
  if (tagName === "figcaption") return [box("caption", children)];

  const properties = Object.fromEntries(KEPT_PROPERTIES.map((name) => [name, node.properties[name]]));
  const { href, dataTitle } = node.properties;
  if (href) properties.href = absolute(String(href), url);
  if (dataTitle) children.unshift(box("title", [text(String(dataTitle))], "p"));
  if (classes.includes("footnotes")) children.unshift(element("hr", {}));
  if (tagName === "figure") properties.className = ["mail-figure", ...classes];
  return [element(PLAIN_BOXES.has(tagName) ? "div" : tagName, properties, children)];
}

/** Outlook goes by the `width` attribute alone, so that is never more than the column. */
function picture(node: Element, { url, images }: Surroundings): Element {
  const src = attribute(node, "src");
  const known = images.get(LIBRARY_IMAGE.exec(src)?.[1] ?? "");
  const width = Math.min(COLUMN_WIDTH, Number(node.properties.width) || Infinity, known?.width ?? Infinity);
  return element("img", {
    src: absolute(known ? mailPath(known) : src, url),
    alt: attribute(node, "alt"),
    // One of unknown size may be as small as a letter.
    width: known || node.properties.width ? width : undefined,
  });
}

/** On one line, a fraction before another factor would seem to divide by that too. */
function withBracketedFractions(parent: Element): Element {
  const bracket = (sign: string): Element => element("mo", {}, [text(sign)]);
  const children = parent.children.map((node, index) => {
    if (node.type !== "element") return node;
    const next = parent.tagName === "mrow" || parent.tagName === "math" ? parent.children[index + 1] : undefined;
    const isFactor = node.tagName === "mfrac" && next && /^[\p{L}\p{N}([]/u.test(wordsIn(next));
    const inside = withBracketedFractions(node);
    return isFactor ? element("mrow", {}, [bracket("("), inside, bracket(")")]) : inside;
  });
  return { ...parent, children };
}

const absolute = (href: string, base: string): string => URL.parse(href, base)?.href ?? base;

function wordsIn(node: ElementContent): string {
  if (node.type === "text") return node.value;
  return node.type === "element" ? node.children.map(wordsIn).join("") : "";
}

export const hasMaths = (nodes: Nodes): boolean =>
  nodes.some((node) => isTag(node, "math") || (node.type === "element" && hasMaths(node.children)));
