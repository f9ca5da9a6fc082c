import type { Element, ElementContent, Parents, Root } from "hast";
import {
  frameAttributes,
  type Player,
  playerAt,
  playerInFrame,
  providerNeedingCode,
  typedSize,
} from "../../../core/players/find.ts";
import { addClass, attribute, eachElement, element, isTag, textOf } from "./tree.ts";
import type { Warnings } from "./warnings.ts";

const HOLDS_BLOCKS = new Set(["div", "section", "aside", "blockquote", "li", "dd", "td", "details"]);

export interface EmbedOptions {
  /** The setting of that name. */
  embedHosts?: string;
}

/** Before sanitising, which would drop a size that is given in a style. */
export function keepFrameSize(frame: Element): void {
  Object.assign(
    frame.properties,
    typedSize((name) => attribute(frame, name)),
  );
}

/** Rebuilds every iframe, as a player or else as a link, and plays a provider's URL that is alone in a paragraph. */
export function placeEmbeds(tree: Root, { embedHosts = "" }: EmbedOptions, warnings: Warnings): void {
  /** Players whose figure the writer made. Each takes the place of one node with two, once the walk is over. */
  const inFigures = new Map<ElementContent, Element[]>();
  const figures = new Set<Element>();

  function playerOf(node: Element): Element[] | undefined {
    if (node.tagName === "p") {
      const [only, other] = node.children.filter((child) => !isBlank(child));
      if (!only || other) return;
      return isTag(only, "iframe") ? playerOf(only) : playerOfUrl(only, warnings);
    }
    const size = typedSize((name) => attribute(node, name));
    const player = playerInFrame(attribute(node, "src"), size, embedHosts);
    return player && partsOf(player, attribute(node, "title"));
  }

  eachElement(tree, (node, parent) => {
    if (node.tagName !== "iframe" && node.tagName !== "p") return;
    const parts = playerOf(node);
    if (!parts) return node.tagName === "iframe" ? linkFor(node, warnings) : undefined;
    node.children = [];
    const { id } = node.properties;
    if (id || !isTag(parent, "figure")) return element(holderFor(node, parent), { className: ["embed"], id }, parts);
    inFigures.set(node, parts);
    figures.add(parent);
    return undefined;
  });
  for (const figure of figures) {
    addClass(figure, "embed");
    figure.children = figure.children.flatMap((node) => inFigures.get(node) ?? node);
  }
}

export const isBlank = (node: ElementContent): boolean => node.type === "text" && !node.value.trim();

const holderFor = (node: Element, parent: Parents): string =>
  node.tagName === "p" || parent.type === "root" || HOLDS_BLOCKS.has(parent.tagName) ? "figure" : "span";

function playerOfUrl(node: ElementContent, warnings: Warnings): Element[] | undefined {
  const href = textOf(node).trim();
  const isBare = node.type === "text" || (isTag(node, "a") && node.properties.href === href);
  if (!isBare || !/^https?:\/\/\S+$/.test(href)) return;
  if (providerNeedingCode(href)) warnings.add("embedCode", href);
  const player = playerAt(href);
  return player && partsOf({ ...player, page: href }, "");
}

/** The link shows where frames may not: in feeds and in print. */
function partsOf(player: Player, title: string): Element[] {
  const link = { className: ["player-link"], href: player.page ?? player.src };
  return [
    element("iframe", frameAttributes(player, title)),
    element("a", link, [{ type: "text", value: title || player.name }]),
  ];
}

function linkFor(frame: Element, warnings: Warnings): Element {
  const href = attribute(frame, "src");
  if (!href) return element("span", {});
  warnings.add("frame", href);
  return element("a", { href }, [{ type: "text", value: attribute(frame, "title") || href }]);
}
