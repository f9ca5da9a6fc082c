import type Turndown from "turndown";
import { playerAt } from "../../../src/core/players/find.ts";
import { PLACEMENTS } from "../../../src/features/posts/render/markdown-pictures.ts";

/** How pictures and players are written in Markdown. */
export function pictureSpellings(turndown: Turndown): void {
  const captionOf = (figure: Element): string => {
    const caption = figure.querySelector<HTMLElement>(":scope > figcaption");
    return caption ? turndown.turndown(caption) : "";
  };

  /** An image, and below it its caption. Markdown has no way to give a size, or a link's target. */
  function picture(figure: Element): string {
    const shown = figure.querySelector(":scope > :is(img, a)");
    const isPlain = !figure.querySelector(":scope > a > [width], :scope > :is([width], [target], [rel])");
    return lines(isPlain ? turndown.turndown(shown?.outerHTML ?? "") : shown?.outerHTML, captionOf(figure));
  }

  function gallery(figure: Element): string {
    const pictures = [...figure.querySelectorAll(":scope > figure")].map(picture);
    return [lines(...pictures), captionOf(figure)].filter(Boolean).join("\n\n");
  }

  const player = (figure: Element): string => lines(loneVideo(figure.firstElementChild), captionOf(figure));

  const fenced = (kind: string, isOne: (figure: Element) => boolean, write: (figure: Element) => string): void =>
    void turndown.addRule(kind, {
      filter: (node) => node.matches("figure") && isOne(node),
      replacement(_, node) {
        const word = Object.entries(PLACEMENTS).find(([, name]) => node.classList.contains(name))?.[0];
        return `\n\n${lines(`::: ${kind} ${word ?? ""}`.trim(), write(node), ":::")}\n\n`;
      },
    });

  fenced("image", (figure) => figure.matches(":has(> img, > a > img)"), picture);
  fenced("gallery", (figure) => figure.matches(".gallery"), gallery);
  fenced("player", (figure) => Boolean(loneVideo(figure.firstElementChild)), player);
  turndown.addRule("lone player", {
    filter: (node) => Boolean(loneVideo(node)),
    replacement: (_, node) => `\n\n${node.textContent.trim()}\n\n`,
  });
}

const lines = (...parts: (string | undefined)[]): string => parts.filter(Boolean).join("\n");

/** The URL in a paragraph that the site turns into a player. */
export function loneVideo(node: Element | null): string | undefined {
  if (!node?.matches("p") || node.hasAttributes() || node.childElementCount > 1) return undefined;
  const url = node.textContent.trim();
  const link = node.firstElementChild;
  const isBare = !link || (link.childElementCount + link.attributes.length === 1 && link.getAttribute("href") === url);
  return isBare && /^https?:\/\/\S+$/.test(url) && playerAt(url) ? url : undefined;
}
