import type { Picture } from "../../media/upload.ts";
import { inert } from "../dom.ts";

/** What a writer can change of a gallery's item. The item itself is HTML, so that all else in it stays as it came. */
export interface ItemFields {
  alt: string;
  caption: string;
  href: string;
}

export function readItem(item: string): ItemFields & { src: string } {
  const { content } = inert(item);
  const image = content.querySelector("img");
  return {
    src: image?.getAttribute("src") ?? "",
    alt: image?.alt ?? "",
    caption: content.querySelector("figcaption")?.textContent ?? "",
    href: image?.closest("a")?.getAttribute("href") ?? "",
  };
}

/** A gallery may show dozens of photographs, whose originals would be slow to load. */
export const previewOf = (src: string): string => src.replace(/^(\/media\/[\da-f]{32})\.\w+$/, "$1/fit-960.webp");

export function changedItem(item: string, { alt, caption, href }: Partial<ItemFields>): string {
  const { content } = inert(item);
  const image = content.querySelector("img");
  if (!image) return item;
  const figure = content.querySelector("figure") ?? content.ownerDocument.createElement("figure");
  if (!figure.parentNode) figure.append(...content.childNodes);
  if (alt !== undefined) image.alt = alt;
  if (href !== undefined) setLink(image, href);
  if (caption !== undefined) figure.querySelector("figcaption")?.remove();
  if (caption) figure.appendChild(figure.ownerDocument.createElement("figcaption")).append(caption);
  return figure.outerHTML;
}

function setLink(image: Element, href: string): void {
  image.closest("a")?.replaceWith(image);
  if (!href) return;
  const link = image.ownerDocument.createElement("a");
  link.setAttribute("href", href);
  image.replaceWith(link);
  link.append(image);
}

export const itemOf = ({ path, alt, caption }: Picture): string => changedItem(`<img src="${path}">`, { alt, caption });

export function moved(items: string[], from: number, to: number): string[] {
  return items.toSpliced(from, 1).toSpliced(to, 0, ...items.slice(from, from + 1));
}
