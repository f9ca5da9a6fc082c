import type Turndown from "turndown";
import { CONTENTS_MARK } from "../../../src/features/posts/render/blocks.ts";
import { labelOf, MARK, NOTE } from "../footnotes.ts";
import { inTags } from "./text.ts";

/** Turndown drops an element that has no text. This character, which no text may hold, keeps an empty one in. */
export const FILLER = "\uFDD0";
const MAY_BE_EMPTY = "li, h1, h2, h3, h4, h5, h6, pre > code, blockquote, .callout, summary";
const WIDEST_PADDED_CELL = 40;

/** Blocks that hold other blocks, each of which can stay HTML by itself. */
export const CONTAINER = `blockquote, div.callout, details:has(> summary:first-child), ${NOTE}`;

const apart = (markdown: string): string => `\n\n${markdown}\n\n`;
const trimmed = (markdown: string): string => markdown.replace(/^\n+|\n+$/g, "");
const indented = (markdown: string, width: number): string => markdown.replace(/\n(?=.)/g, `\n${" ".repeat(width)}`);
const quoted = (markdown: string): string => markdown.replace(/^(?=.)/gm, " ").replace(/^/gm, ">");

/** Notes what Turndown would lose before it asks the rules. */
export function prepare(holder: Element): void {
  for (const formula of holder.querySelectorAll<HTMLElement>(".math")) formula.dataset.typed = formula.textContent;
  for (const summary of holder.querySelectorAll("summary")) summary.dataset.source = summary.outerHTML;
  for (const node of [...holder.querySelectorAll(MAY_BE_EMPTY)].reverse())
    if (node.textContent.trim() === "" && !node.querySelector("img, input, hr, table"))
      (node.querySelector("p") ?? node).prepend(FILLER);
}

/** A container, given the Markdown of the blocks in it. */
export function around(inner: string, container: Element): string {
  if (container.matches(NOTE)) return `[^${labelOf(container)}]: ${indented(inner, 4)}`.trimEnd();
  if (container.matches("blockquote")) return quoted(inner);
  if (container.matches("details")) {
    const summary = container.querySelector("summary");
    return inTags(`\n${summary?.dataset.source ?? summary?.outerHTML}\n\n${inner && `${inner}\n\n`}`, container);
  }
  const kind = /callout-(\w+)/.exec(container.className)?.[1] ?? "plain";
  const startsWithText = /^\s*(?:<p>|[^<\s])/.test(container.innerHTML);
  return quoted(`[!${kind.toUpperCase()}]${startsWithText ? "\n" : "\n\n"}${inner}`.trimEnd());
}

/** Markdown joins two lists in a row unless their markers differ. */
function markerOf(item: Element): string {
  const list = item.parentElement ?? item;
  let isOdd = false;
  for (
    let other = list.previousElementSibling;
    other?.localName === list.localName;
    other = other.previousElementSibling
  )
    isOdd = !isOdd;
  if (!list.matches("ol")) return isOdd ? "* " : "- ";
  return `${Number(list.getAttribute("start") ?? 1) + [...list.children].indexOf(item)}${isOdd ? ")" : "."} `;
}

function listItem(content: string, item: Element): string {
  const marker = markerOf(item);
  const isLoose = item.parentElement?.querySelector(":scope > li > :not(ul, ol) ~ p, :scope > li > :is(ul, ol) ~ p");
  return `${marker}${indented(trimmed(content), marker.length)}${isLoose ? "\n\n" : "\n"}`;
}

/** Only a list that starts with words, and at 1, may follow a line of text at once. */
function list(content: string, node: Element): string {
  const mayFollow = node.parentElement?.matches("li") && /^(?:[-*]|1[.)]) [^\uFDD0\n]/.test(content);
  return mayFollow ? `\n${trimmed(content)}\n` : apart(content);
}

function table(node: Element, turndown: Turndown): string {
  const rows = [...node.querySelectorAll("tr")];
  const texts = rows.map((row) => [...row.cells].map((cell) => turndown.turndown(cell).replace(/\\.|\|/g, escapeBar)));
  const widths = (texts[0] ?? []).map((_, column) => Math.max(3, ...texts.map((row) => row[column]?.length ?? 0)));
  const padding = widths.every((width) => width <= WIDEST_PADDED_CELL) ? widths : widths.map(() => 3);
  const rule = [...(rows[0]?.cells ?? [])].map(({ style: { textAlign } }, column) => {
    const [start, end] = [/left|center/, /right|center/].map((side) => (side.test(textAlign) ? ":" : "-"));
    return `${start}${"-".repeat((padding[column] ?? 3) - 2)}${end}`;
  });
  const line = (cells: string[]): string =>
    `| ${cells.map((cell, column) => cell.padEnd(padding[column] ?? 0)).join(" | ")} |`;
  return texts.toSpliced(1, 0, rule).map(line).join("\n");
}

const escapeBar = (text: string): string => (text === "|" ? "\\|" : text);

function button(label: string, link: Element): string {
  const line = link.closest("p");
  const side = line?.querySelector("a.button") === link && /has-text-align-(\w+)/.exec(line.className)?.[1];
  const href = link.getAttribute("href")?.replace(/[()]/g, "\\$&").replaceAll(" ", "%20");
  return `[${label}](${href}){.button${side ? ` .${side}` : ""}}`;
}

/** How the blocks of text are written. */
export function blockSpellings(turndown: Turndown): void {
  const rule = (selector: string, replacement: (content: string, node: HTMLElement) => string): unknown =>
    turndown.addRule(selector, { filter: (node) => node.matches(selector), replacement });
  rule("ul, ol", list);
  rule("li", listItem);
  rule("li.task input[type=checkbox]", (_, box) => (box.hasAttribute("checked") ? "[x]" : "[ ]"));
  rule("table", (_, node) => apart(table(node, turndown)));
  rule(CONTAINER, (content, node) => apart(around(trimmed(content), node)));
  rule("details > summary:first-child", () => "");
  rule("span.math", (_, { dataset: { typed = "" }, parentElement }) => {
    // Alone on its line, Markdown would set it apart.
    const isAlone =
      typed.startsWith("$$") && parentElement?.matches("p, li") && parentElement.textContent.trim() === typed;
    return isAlone ? `<span class="math inline">${typed}</span>` : typed;
  });
  rule("div.math", (_, { dataset }) => apart(dataset.typed ?? ""));
  rule(MARK, (_, mark) => `[^${labelOf(mark)}]`);
  turndown
    .addRule("button", {
      filter: (node) => node.matches('a[href][class="button"]') && node.attributes.length === 2,
      replacement: button,
    })
    .addRule("contents", {
      filter: (node) => node.matches("p") && CONTENTS_MARK.test(node.innerHTML),
      replacement: (_, node) => apart(node.textContent),
    });
}
