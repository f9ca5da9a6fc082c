import type { Element, ElementContent, Parents, Properties, Root } from "hast";
import { fileSize } from "../../../core/text/file-size.ts";
import { filePath, type KnownFile, parseFileUrl, titleOf } from "../../files/file.ts";
import { formatOf, playerFor } from "../../files/formats/table.ts";
import { attribute, classesOf, eachElement, element, isTag, textOf } from "./tree.ts";
import type { Warnings } from "./warnings.ts";

interface Linked {
  file: KnownFile;
  href: string;
}

const text = (value: string): ElementContent => ({ type: "text", value });

/**
 * A link to a file of the library, alone in a paragraph, becomes a player or a download block. A player that was
 * written as HTML gets what the library knows of its file.
 */
export function makeFileBlocks(tree: Root, files: Map<string, KnownFile>, warnings: Warnings): void {
  function linkedAt(url: string): Linked | undefined {
    const { hash = "", path, extension, suffix } = parseFileUrl(url) ?? {};
    const file = files.get(hash);
    if (path && !file && url.startsWith("/")) warnings.add("missingFile", url);
    return file && { file, href: `${extension === file.extension ? path : filePath(file)}${suffix}` };
  }

  eachElement(tree, (node, parent) => {
    if (/^(?:audio|video|source)$/.test(node.tagName)) {
      const linked = linkedAt(attribute(node, "src"));
      if (linked) completePlayer(node, linked);
    }
    const link = loneLink(node, parent);
    const linked = link && linkedAt(attribute(link, "href"));
    if (!link || !linked) return;
    const label = textOf(link).trim();
    const title = label && !/^(?:https?:\/\/|\/-\/)\S+$/.test(label) ? label : titleOf(linked.file.name);
    const block = (playerFor(linked.file.extension) === "video" ? videoBlock : fileBlock)(
      linked,
      title,
      attribute(link, "title"),
    );
    block.properties.id = node.properties.id ?? link.properties.id;
    node.children = [];
    return block;
  });
}

/** A list of links stays a list, a button a button, and a linked image an image. */
function loneLink(paragraph: Element, parent: Parents): Element | undefined {
  if (paragraph.tagName !== "p") return;
  const [link, other] = paragraph.children.filter((node) => node.type !== "text" || node.value.trim());
  if (other || !isTag(link, "a") || link.children.some((node) => node.type !== "text")) return;
  const isItem = parent.type === "element" && /^(?:li|t[dh])$/.test(parent.tagName);
  const opensItem = isItem && parent.children.find((node) => node.type === "element") === paragraph;
  return opensItem || classesOf(link).length + classesOf(paragraph).length > 0 ? undefined : link;
}

/** `enclosureOf` reads an audio's type and length for the feeds. A video's size keeps the page from shifting. */
function completePlayer(player: Element, { file, href }: Linked): Element {
  const { kind, type } = formatOf(file.extension);
  const { properties } = player;
  properties.src = href;
  if (kind === "audio") Object.assign(properties, { dataType: type, dataBytes: file.bytes });
  if (player.tagName === "video" && !properties.width && !properties.height)
    Object.assign(properties, { width: file.width, height: file.height });
  return player;
}

function playerOf(tagName: string, linked: Linked, properties: Properties, children?: ElementContent[]): Element {
  return completePlayer(element(tagName, { controls: true, ...properties }, children), linked);
}

/** Its words are all in the caption, which keeps them out of excerpts. */
function fileBlock(linked: Linked, title: string, description: string): Element {
  const { extension, bytes } = linked.file;
  const size = element("span", { dataSize: bytes }, [text(fileSize(bytes))]);
  const caption = element("figcaption", {}, [
    element("a", { href: linked.href, download: true }, [text(title)]),
    text(" "),
    element("small", {}, [text(`${extension.toUpperCase()} · `), size]),
    ...(description ? [element("br", {}), element("span", {}, [text(description)])] : []),
  ]);
  const player = playerFor(extension) ? [playerOf("audio", linked, { preload: "none", ariaLabel: title })] : [];
  return element("figure", { className: ["block-file"] }, [caption, ...player]);
}

function videoBlock(linked: Linked, title: string, caption: string): Element {
  const fallback = element("a", { href: linked.href }, [text(title)]);
  return element("figure", { className: ["block-video"] }, [
    playerOf("video", linked, { playsInline: true, preload: "metadata", ariaLabel: title }, [fallback]),
    ...(caption ? [element("figcaption", {}, [text(caption)])] : []),
  ]);
}
