// Flyleaf's blocks in the markup that its editor writes, so that an imported post opens as blocks and not as HTML.
import type { Element, ElementContent } from "hast";
import { element, isTag } from "../../src/features/posts/render/tree.ts";
import { text } from "../wordpress/nodes.ts";

export const link = (href: string, label = href): Element => element("a", { href }, [text(label)]);

export const paragraph = (...children: ElementContent[]): Element => element("p", {}, children);

export function figure(content: ElementContent[], caption: ElementContent[] = [], className: string[] = []): Element {
  const below = caption.length > 0 ? [element("figcaption", {}, caption)] : [];
  return element("figure", className.length > 0 ? { className } : {}, [...content, ...below]);
}

export function gallery(pictures: Element[], caption: ElementContent[] = [], className: string[] = []): Element {
  const items = pictures.map((picture) => figure([picture]));
  return figure(items, caption, ["gallery", ...className]);
}

export const callout = (children: ElementContent[]): Element => element("div", { className: ["callout"] }, children);

/** A preview of another page, as a callout with its link. */
export function linkCard(href: string, title: string, description: string, publisher: string): Element {
  const lines = [
    element("strong", {}, [link(href, title || href)]),
    ...(description ? [text(description)] : []),
    ...(publisher ? [element("small", {}, [text(publisher)])] : []),
  ];
  return callout([paragraph(...withBreaks(lines))]);
}

export const withBreaks = (lines: ElementContent[]): ElementContent[] =>
  lines.flatMap((line, index) => (index > 0 ? [element("br", {}), line] : line));

export function button(href: string, label: string): Element {
  const anchor = element("a", { className: ["button"], href }, [text(label)]);
  return element("p", { className: ["has-text-align-center"] }, [anchor]);
}

export function codeBlock(code: string, language = ""): Element {
  const className = /^(?:plaintext|text|auto|)$/.test(language) ? undefined : [`language-${language}`];
  return element("pre", {}, [element("code", { className }, [text(code)])]);
}

export const formula = (tex: string): Element => element("div", { className: ["math", "display"] }, [text(tex)]);

export const audio = (src: string): Element => figure([element("audio", { src, controls: true })]);

export function footnoteMark(number: number): Element {
  const anchor = element("a", { href: `#fn${number}`, id: `fnref${number}` }, [text(String(number))]);
  return element("sup", { className: ["footnote-ref"] }, [anchor]);
}

/** Each note is its blocks. They are numbered from 1. */
export function footnoteList(notes: ElementContent[][]): Element {
  const items = notes.map((blocks, index) => {
    const back = element("a", { href: `#fnref${index + 1}`, className: ["footnote-backref"] }, [text("↩\uFE0E")]);
    const last = blocks.at(-1);
    const ending = isTag(last, "p") ? [paragraph(...last.children, text(" "), back)] : [last ?? [], paragraph(back)];
    return element("li", { id: `fn${index + 1}`, className: ["footnote-item"] }, [
      ...blocks.slice(0, -1),
      ...ending.flat(),
    ]);
  });
  return element("section", { className: ["footnotes"] }, [element("ol", {}, items)]);
}
