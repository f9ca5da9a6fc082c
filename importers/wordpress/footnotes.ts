// WordPress gives each note a random id. With the numbered ids of Markdown's notes, the editor can edit them as notes.
import { parsedJson } from "../parsed-json.ts";

function notesOf(json: string): { id?: unknown; content?: unknown }[] | undefined {
  const notes = parsedJson(json);
  return Array.isArray(notes) ? notes : undefined;
}

export function footnoteList(json: string): string | undefined {
  const items = notesOf(json)?.map((note, index) => {
    const back = `<a href="#fnref${index + 1}" class="footnote-backref">↩︎</a>`;
    return `<li id="fn${index + 1}" class="footnote-item"><p>${note?.content ?? ""} ${back}</p></li>`;
  });
  return items && `<section class="footnotes"><ol>${items.join("")}</ol></section>`;
}

export function numberMarks(html: string, json: string): string {
  const numbers = new Map(notesOf(json)?.map((note, index) => [note?.id, index + 1]));
  if (numbers.size === 0) return html;
  return html.replace(/ href="#([^"]+)"| id="([^"]+)-link"/g, (whole, target?: string, own?: string) => {
    const number = numbers.get(target ?? own);
    if (!number) return whole;
    return target ? ` href="#fn${number}"` : ` id="fnref${number}"`;
  });
}
