import type Turndown from "turndown";
import { videoAt } from "../../../src/features/posts/render/embeds.ts";

/** How pictures and players are written in Markdown. */
export function pictureSpellings(turndown: Turndown): void {
  turndown.addRule("video", {
    filter: (node) => Boolean(loneVideo(node)),
    replacement: (_, node) => `\n\n${node.textContent.trim()}\n\n`,
  });
}

/** The address in a paragraph that the site turns into a player. */
export function loneVideo(node: Element): string | undefined {
  const url = node.textContent.trim();
  const link = node.querySelector("*");
  const isBare = !link || (link.childElementCount + link.attributes.length === 1 && link.getAttribute("href") === url);
  const isAlone = node.matches("p") && !node.hasAttributes() && node.childElementCount < 2 && isBare;
  return isAlone && /^https?:\/\/\S+$/.test(url) && videoAt(url) ? url : undefined;
}
