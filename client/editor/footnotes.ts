// A footnote's number depends on all the text before it. So the editor works on HTML in which each note and its marks
// have a label instead, as in Markdown, and numbers them only for saving.
import { OWN_NOTES } from "../../src/features/posts/render/footnotes.ts";
import { element, inert } from "./dom.ts";
import { markupOf } from "./markup.ts";

export const MARK = "sup[data-footnote]";
export const NOTE = "li[data-footnote]";
export const NOTES = "section[data-footnotes]";

const NUMBERED = new RegExp(String.raw`^fn(?:-${OWN_NOTES}-)?(\d+)$`);

export const labelOf = (node: Element): string => node.getAttribute("data-footnote") ?? "";

/** The labels of the marks in a piece of HTML, in order. */
export const labelsIn = (html: string): string[] =>
  html.includes("data-footnote") ? [...inert(html).content.querySelectorAll(MARK)].map(labelOf) : [];

function edited(html: string, edit: (content: DocumentFragment) => void): string {
  const template = inert(html);
  edit(template.content);
  return markupOf(template);
}

/** Leaves notes that another program wrote as they are, since numbering would not give their markup back. */
export function labelNotes(html: string): string {
  if (!/<\/ol>\s*<\/section>\s*$/.test(html)) return html;
  return edited(html, (content) => {
    const section = content.lastElementChild;
    const list = section?.matches('[class="footnotes"]') && section.querySelector(":scope > ol:only-child");
    if (!section || !list || section.attributes.length > 1 || list.hasAttributes()) return;
    const notes = [...list.children];
    const links = notes.map(({ id }) => [...content.querySelectorAll(`a[href="#${CSS.escape(id)}"]`)]);
    if (!notes.every((note, index) => isPlainNote(note, links[index] ?? []))) return;
    section.removeAttribute("class");
    section.setAttribute("data-footnotes", "");
    notes.forEach((note, index) => {
      const label = NUMBERED.exec(note.id)?.[1] ?? "";
      for (const link of links[index] ?? [])
        link.parentElement?.replaceWith(element("sup", { "data-footnote": label }, label));
      for (const back of note.querySelectorAll(".footnote-backref")) back.remove();
      for (const name of ["id", "class"]) note.removeAttribute(name);
      note.setAttribute("data-footnote", label);
    });
  });
}

function isPlainNote(note: Element, links: Element[]): boolean {
  const number = NUMBERED.exec(note.id)?.[1];
  const isMark = (link: Element): boolean => link.matches(".footnote-ref > :only-child") && link.innerHTML === number;
  return (
    Boolean(number) && note.matches('[class="footnote-item"]') && note.attributes.length === 2 && links.every(isMark)
  );
}

/** Gives the markup that Markdown's footnotes have. */
export function numberNotes(html: string): string {
  if (!html.includes("data-footnote")) return html;
  return edited(html, (content) => {
    const prefix = content.querySelector('[id^="fn"]') ? `-${OWN_NOTES}-` : "";
    const marks = Map.groupBy(content.querySelectorAll(MARK), labelOf);
    content.querySelectorAll(NOTE).forEach((note, index) => {
      const anchor = `${prefix}${index + 1}`;
      const lastLine = note.querySelector(":scope > p:last-child") ?? note;
      marks.get(labelOf(note))?.forEach((mark, repeat) => {
        const id = `fnref${anchor}${repeat > 0 ? `:${repeat}` : ""}`;
        const link = element("a", { href: `#fn${anchor}`, id }, String(index + 1));
        mark.replaceWith(element("sup", { class: "footnote-ref" }, link));
        lastLine.append(" ", element("a", { href: `#${id}`, class: "footnote-backref" }, "↩\uFE0E"));
      });
      note.removeAttribute("data-footnote");
      Object.assign(note, { id: `fn${anchor}`, className: "footnote-item" });
    });
    for (const section of content.querySelectorAll(NOTES)) {
      section.removeAttribute("data-footnotes");
      section.className = "footnotes";
    }
  });
}
