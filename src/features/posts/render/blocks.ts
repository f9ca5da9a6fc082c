import type { Element, ElementContent, Parents, Root } from "hast";
import { attribute, classesOf, eachElement, element, isTag, textOf } from "./tree.ts";
import type { Warnings } from "./warnings.ts";

export const ALERT = /^\s*\[!(note|tip|important|warning|caution|plain)\][ \t]*\n?/i;
export const CONTENTS_MARK = /^\s*\[(?:toc|\[_?toc_?\])\]\s*$/i;
/** How many levels of headings a table of contents lists. */
export const CONTENTS_DEPTH = 3;

/** A plain callout has no title and no colour. */
export const calloutClasses = (kind: string): string[] =>
  /^plain$/i.test(kind) ? ["callout"] : ["callout", `callout-${kind.toLowerCase()}`];

/** GitHub's `> [!NOTE]`. Its label is left to `inLanguage`, since stored HTML is in no language. */
export function makeCallouts(tree: Root): void {
  eachElement(tree, (quote) => {
    if (quote.tagName === "div" && classesOf(quote).some((name) => name.startsWith("callout-")))
      quote.properties.role = "note";
    const paragraph =
      quote.tagName === "blockquote" ? quote.children.find((node) => node.type === "element") : undefined;
    const [start, next] = isTag(paragraph, "p") ? paragraph.children : [];
    const kind = start?.type === "text" && ALERT.exec(start.value)?.[1];
    if (!paragraph || !kind || start.type !== "text") return;
    start.value = start.value.replace(ALERT, "");
    if (start.value === "") paragraph.children.splice(0, isTag(next, "br") ? 2 : 1);
    const [first] = paragraph.children;
    if (first?.type === "text") first.value = first.value.trimStart();
    if (paragraph.children.length === 0) quote.children = quote.children.filter((node) => node !== paragraph);
    quote.tagName = "div";
    const className = calloutClasses(kind);
    quote.properties = { id: quote.properties.id, className, role: className.length > 1 ? "note" : undefined };
  });
}

/** Takes `[TOC]` out of the text. Once the headings have their ids, call what it gives, to list them in its place. */
export function reserveContents(tree: Root, warnings: Warnings): () => void {
  const marks: { mark: Element; parent: Parents }[] = [];
  eachElement(tree, (mark, parent) => {
    const [only, other] = mark.children;
    if (mark.tagName !== "p" || other || only?.type !== "text" || !CONTENTS_MARK.test(only.value)) return;
    mark.children = [];
    marks.push({ mark, parent });
  });

  return () => {
    for (const [index, { mark, parent }] of marks.entries()) {
      const list = index === 0 && contentsOf(tree);
      if (list) Object.assign(mark, element("nav", { className: ["toc"] }, [list]));
      else {
        parent.children = parent.children.filter((node) => node !== mark) as ElementContent[];
        warnings.add("contents");
      }
    }
  };
}

export function contentsOf(tree: Root): Element | undefined {
  const top = element("ol", {});
  /** The lists that are open, outermost first, each with the level of its latest heading. */
  const open: { level: number; list: Element; item?: Element }[] = [];
  eachElement(tree, (heading) => {
    const level = Number(/^h([1-6])$/.exec(heading.tagName)?.[1]);
    const value = level ? labelOf(heading).trim() : "";
    if (!value) return;
    while (open.length > 1 && (open.at(-2)?.level ?? 0) >= level) open.pop();
    const above = open.at(-1);
    if (!above || level > above.level) {
      if (open.length === CONTENTS_DEPTH) return;
      const list = above ? element("ol", {}) : top;
      above?.item?.children.push(list);
      open.push({ level, list });
    }
    const link = element("a", { href: `#${encodeURIComponent(attribute(heading, "id"))}` }, [{ type: "text", value }]);
    const item = element("li", {}, [link]);
    const here = Object.assign(open.at(-1) ?? {}, { level, item }) as (typeof open)[number];
    here.list.children.push(item);
  });
  return top.children.length > 0 ? top : undefined;
}

function labelOf(node: ElementContent): string {
  if (node.type !== "element") return textOf(node);
  return node.data?.island?.text ?? (textOf(node) && node.children.map(labelOf).join(""));
}
