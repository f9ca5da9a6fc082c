import { ALERT, calloutClasses } from "../../src/features/posts/render/blocks.ts";
import { formulasIn, type MathsOptions } from "../../src/features/posts/render/dollars.ts";
import { element, inert } from "./dom.ts";
import { markupOf } from "./markup.ts";

const LITERAL = "pre, code, kbd, samp, script, style, textarea, svg, math, .math";

/**
 * The site also finds callouts in quotes, and formulas in plain text. This gives both the markup of their blocks, so
 * that the editor has one form of each to show and to compare.
 */
export function canonical(html: string, options: MathsOptions): string {
  if (!/\[!|\$/.test(html)) return html;
  const template = inert(html);
  for (const quote of template.content.querySelectorAll("blockquote")) markCallout(quote);
  for (const holder of template.content.querySelectorAll("*")) {
    if (holder.closest(LITERAL)) continue;
    for (const node of [...holder.childNodes]) if (node instanceof Text) markFormulas(node, options);
  }
  return markupOf(template);
}

function markCallout(quote: Element): void {
  const line = quote.querySelector(":scope > p:first-child");
  const start = line?.firstChild;
  const kind = start instanceof Text && ALERT.exec(start.data)?.[1];
  if (!line || !kind || quote.hasAttributes()) return;
  start.data = start.data.replace(ALERT, "");
  if (start.data === "" && start.nextSibling instanceof HTMLBRElement) start.nextSibling.remove();
  if (line.innerHTML.trim() === "") line.remove();
  const callout = quote.ownerDocument.createElement("div");
  callout.className = calloutClasses(kind).join(" ");
  callout.append(...quote.childNodes);
  quote.replaceWith(callout);
}

function markFormulas(text: Text, options: MathsOptions): void {
  for (const { index, typed } of [...formulasIn(text.data, options)].reverse()) {
    const line = text.parentElement;
    const isAlone = typed.startsWith("$$") && line?.matches("p") && line.textContent.trim() === typed;
    if (line && isAlone && !line.hasAttributes() && line.childElementCount === 0)
      line.replaceWith(element("div", { class: "math display" }, typed));
    // Beside a line break or in a bare div it may be set apart too, which only the site can tell.
    else if (!isAlone && !line?.matches("div, :has(> br)")) {
      const formula = text.splitText(index);
      formula.splitText(typed.length);
      formula.replaceWith(element("span", { class: "math inline" }, typed));
    }
  }
}
