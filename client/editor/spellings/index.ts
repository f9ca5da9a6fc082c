import Turndown from "turndown";
import { inert } from "../dom.ts";
import { blockSpellings, FILLER, prepare } from "./blocks.ts";
import { pictureSpellings } from "./pictures.ts";
import { CAUTIONS, textSpellings } from "./text.ts";

const STYLE = {
  headingStyle: "atx",
  codeBlockStyle: "fenced",
  emDelimiter: "*",
  hr: "---",
} as const;

/** Ways to write a block in Markdown, the most natural first. None is sure to give the same HTML back. */
export function* spellingsOf(html: string, lineBreaks = false): Generator<string> {
  const { content } = inert(html);
  const holder = content.ownerDocument.createElement("div");
  holder.append(content);
  prepare(holder);
  for (const caution of CAUTIONS) {
    const turndown = new Turndown(STYLE);
    textSpellings(turndown, caution, lineBreaks);
    turndown.use([blockSpellings, pictureSpellings]);
    yield turndown.turndown(holder).replace(new RegExp(` ?${FILLER}`, "g"), "");
  }
}
