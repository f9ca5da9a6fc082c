import type { Element, ElementContent } from "hast";
import { attribute, classesOf, element, isTag, textOf } from "../../src/features/posts/render/tree.ts";
import { codeBlock, figure, link, linkCard, paragraph } from "../html/blocks.ts";
import { type Body, type BodySetting, htmlOf, storedHtml } from "../html/body.ts";
import { find, findAll, matches, type Replacement, rewrite, wordsAt } from "../html/query.ts";
import { isBlank } from "../wordpress/nodes.ts";
import { beginsWith, type Story } from "./story.ts";

const RESIZED = /^(https:\/\/cdn-images-\d\.medium\.com)\/(?:max|fit\/\w\/\d+)\/\d+\//;
/** Medium does not enlarge an image, so this is the upload's own size for all but the largest. */
const FULL_SIZE = "$1/max/4000/";
const PLACES: [RegExp, string][] = [
  [/graf--layoutOutsetCenter/, "alignwide"],
  [/graf--layoutFillWidth/, "alignfull"],
  [/graf--layout(?:In|Out)setLeft/, "alignleft"],
];
/** Medium's two sizes of heading are h3 and h4. */
const HEADINGS = new Map([
  ["h3", "h2"],
  ["h4", "h3"],
]);

/** Without the title and subtitle that Medium repeats at the top. `summary` is the subtitle, if the writer made one. */
export function mediumBody(story: Story, setting: BodySetting): Body & { title: string; summary: string } {
  const [first, second] = findAll(story.body, ".graf").filter((block) => /^(?:h\d|p)$/.test(block.tagName));
  const repeatsTitle = first && first.tagName !== "p" && story.title && beginsWith(textOf(first), story.title);
  const title = find(story.body, ".graf--title") ?? (repeatsTitle ? first : undefined);
  const repeatsSubtitle = title === first && isTag(second, "h4") && story.subtitle === wordsAt([second], "h4");
  const subtitle = find(story.body, ".graf--subtitle") ?? (repeatsSubtitle ? second : undefined);
  // Without a subtitle, Medium fills the field with the story's first words, which Flyleaf's lists show anyway.
  const isOpening = findAll(story.body, ".graf").some((block) =>
    beginsWith(textOf(block), story.subtitle.slice(0, 40)),
  );

  const nodes = withoutFurniture(story.body, [title, subtitle], setting);
  const original = { body: htmlOf(nodes), format: "html" } as const;
  const line = (node: Element): string => wordsAt([node], node.tagName);
  return {
    html: storedHtml(convert(nodes)),
    original,
    title: title ? line(title) : story.title,
    summary: subtitle ? line(subtitle) : isOpening ? "" : story.subtitle,
  };
}

/** The loss check sees a story only after this. */
function withoutFurniture(nodes: ElementContent[], repeats: unknown[], { relink }: BodySetting): ElementContent[] {
  const firstDivider = find(nodes, ".section-divider");
  return rewrite(nodes, (node): Replacement => {
    const { properties } = node;
    if (repeats.includes(node) || node === firstDivider || matches(node, "a.mixtapeImage")) return [];
    // Only the stylesheet parts a preview's description from the name of its site.
    if (matches(node, ".markup--mixtapeEmbed-em")) return [node, element("br", {})];
    if (node.tagName === "img") properties.src = attribute(node, "src").replace(RESIZED, FULL_SIZE);
    if (node.tagName === "a" && properties.href) node.properties = { href: relink(attribute(node, "href")) };
    return undefined;
  });
}

function convert(nodes: ElementContent[]): ElementContent[] {
  const targets = new Set(findAll(nodes, "a").map((anchor) => attribute(anchor, "href").split("#")[1]));
  const rule = (node: Element): Replacement => {
    if (!targets.has(attribute(node, "id"))) delete node.properties.id;
    if (matches(node, ".sectionLayout--outsetRow")) return row(findAll(node.children, "figure"));
    if (matches(node, ".graf--mixtapeEmbed")) return preview(node);
    if (node.tagName === "figure") return picture(node) ?? embed(node);
    if (node.tagName === "pre") return codeBlock(codeOf(node), attribute(node, "dataCodeBlockLang"));
    if (matches(node, ".graf--pullquote")) node.properties.className = ["lead"];
    node.tagName = HEADINGS.get(node.tagName) ?? node.tagName;
    node.children = joined(node.children);
    return undefined;
  };
  return rewrite(nodes, rule);
}

const codeOf = (pre: Element): string => textOf(pre).replaceAll("\u00a0", " ");

/** Medium's older editor stored each paragraph of a listing or a quotation as a block of its own. */
function joined(nodes: ElementContent[]): ElementContent[] {
  const result: ElementContent[] = [];
  for (const node of nodes) {
    const previous = result.findLast((each) => !isBlank(each));
    const both = (name: string): boolean =>
      [previous, node].every((each) => matches(each, name) && !matches(each, ".graf--preV2"));
    if (previous?.type === "element" && node.type === "element" && (both(".graf--pre") || both(".graf--blockquote")))
      previous.children.push(element("br", {}), element("br", {}), ...node.children);
    else result.push(node);
  }
  return result;
}

const captionOf = (node: Element): ElementContent[] => find([node], "figcaption")?.children ?? [];

function picture(node: Element): Element | undefined {
  const image = find([node], "img");
  if (!image) return undefined;
  const [width, height] = ["dataWidth", "dataHeight"].map((name) => attribute(image, name) || undefined);
  const shown = element("img", { src: attribute(image, "src"), alt: attribute(image, "alt"), width, height });
  const href =
    findAll([node], "a").find((anchor) => find([anchor], "img"))?.properties.href ?? attribute(image, "dataHref");
  const place = PLACES.filter(([pattern]) => pattern.test(classesOf(node).join(" "))).map(([, name]) => name);
  return figure([href ? element("a", { href }, [shown]) : shown], captionOf(node), place);
}

/** Pictures side by side. Medium keeps the caption of the row on its last picture. */
function row(figures: Element[]): Replacement {
  const pictures = figures.flatMap((each) => picture(each) ?? []);
  const last = pictures.at(-1);
  if (!last || pictures.length < figures.length) return undefined;
  const caption = captionOf(last);
  last.children = last.children.filter((child) => !isTag(child, "figcaption"));
  return figure(pictures, caption, ["gallery", "alignwide"]);
}

/** A gist or a post on X was drawn by a script, and is a link here. */
function embed(node: Element): Replacement {
  const frame = find([node], "iframe");
  if (frame) return figure([frame], captionOf(node));
  const gist = findAll([node], "script").find((script) => /gist\.github\.com/.test(attribute(script, "src")));
  const anchor = find(
    node.children.filter((child) => !isTag(child, "figcaption")),
    "a",
  );
  const href = gist ? attribute(gist, "src").replace(/\.js\b/, "") : anchor && attribute(anchor, "href");
  const quotation = findAll([node], "blockquote").filter((quote) => textOf(quote).trim());
  if (!href) return undefined;
  const caption = captionOf(node).length > 0 ? [paragraph(element("small", {}, captionOf(node)))] : [];
  return [...(quotation.length > 0 ? quotation : [paragraph(link(href))]), ...caption];
}

/** A writer can type on after the link, inside its box. */
function preview(node: Element): Replacement {
  const anchor = find([node], "a");
  if (!anchor) return undefined;
  const [title, description] = [wordsAt([anchor], "strong"), wordsAt([anchor], "em")];
  const publisher = anchor.children.filter(({ type }) => type === "text").map(textOf);
  const rest = node.children.filter((child) => find([child], "a") !== anchor);
  return [linkCard(attribute(anchor, "href"), title, description, publisher.join("").trim()), paragraph(...rest)];
}
