import type { ElementContent } from "hast";
import { toHtml } from "hast-util-to-html";

/** A block that is smaller than this is left out whole, and not cut in the middle. */
const SMALL_BLOCK_BYTES = 10_000;

const encoder = new TextEncoder();

export const bytesOf = (text: string): number => encoder.encode(text).length;

/** The beginning of some nodes: as much as fits in so many bytes of HTML. */
export function shortened(nodes: ElementContent[], room: number): ElementContent[] {
  const kept: ElementContent[] = [];
  for (const node of nodes) {
    const size = bytesOf(toHtml(node));
    if (size > room) return size < SMALL_BLOCK_BYTES ? kept : [...kept, ...beginningOf(node, room)];
    kept.push(node);
    room -= size;
  }
  return kept;
}

function beginningOf(node: ElementContent, room: number): ElementContent[] {
  if (node.type === "element") {
    const children = shortened(node.children, room - bytesOf(toHtml({ ...node, children: [] })));
    return children.length > 0 ? [{ ...node, children }] : [];
  }
  let value = node.value.slice(0, Math.max(0, room));
  const fits = (): boolean => bytesOf(toHtml({ type: "text", value: `${value}…` })) <= room;
  while (value && !fits()) value = value.slice(0, Math.floor(value.length * 0.95));
  // It ends after a word, if the script has spaces, and never inside a character.
  const space = value.lastIndexOf(" ");
  value = space > value.length - 40 ? value.slice(0, Math.max(0, space)) : value.replace(/[\ud800-\udbff]$/, "");
  return value ? [{ type: "text", value: `${value}…` }] : [];
}
