import { renderCard } from "./cards.ts";
import { escaped, startTag, wrap } from "./markup.ts";
import { listOf, text, type Values, valuesOf } from "./values.ts";

const SECTION = { image: 2, list: 3, card: 10 };
const ATOM_MARKER = 1;
const INLINE_TAG = /^(?:a|b|code|em|i|s|strong|sub|sup|u)$/;

/** The format is described in mobiledoc-kit's MOBILEDOC.md. */
export function fromMobiledoc(document: Values, notes: Set<string>): string {
  const lookUp = (table: string, index: unknown): unknown[] => listOf(listOf(document[table])[Number(index)]);

  function atom(index: unknown): string {
    const [name, words] = lookUp("atoms", index);
    return name === "soft-return" ? "<br>" : escaped(words);
  }

  function run(markers: unknown): string {
    const ends: string[] = [];
    let html = "";
    for (const [type, opened, closedCount, value] of listOf(markers).map(listOf)) {
      for (const [name, attributes] of listOf(opened).map((index) => lookUp("markups", index))) {
        const tag = INLINE_TAG.test(text(name).toLowerCase()) ? text(name).toLowerCase() : "span";
        const pairs = listOf(attributes);
        html += startTag(tag, { href: pairs.includes("href") && pairs[pairs.indexOf("href") + 1] });
        ends.unshift(`</${tag}>`);
      }
      html += type === ATOM_MARKER ? atom(value) : escaped(value);
      html += ends.splice(0, Number(closedCount)).join("");
    }
    return html + ends.join("");
  }

  function section([type, subject, content]: unknown[]): string {
    const tag = text(subject).toLowerCase();
    if (type === SECTION.image) return renderCard("image", { src: subject }, notes);
    if (type === SECTION.card) {
      const [name, card] = lookUp("cards", subject);
      return renderCard(text(name), valuesOf(card), notes);
    }
    if (type === SECTION.list) {
      return wrap(
        tag === "ol" ? "ol" : "ul",
        listOf(content)
          .map((item) => wrap("li", run(item)))
          .join(""),
      );
    }
    if (tag === "aside") return wrap("blockquote", run(content), { class: "lead" });
    return wrap(/^(?:h[1-6]|blockquote)$/.test(tag) ? tag : "p", run(content));
  }

  return listOf(document.sections).map(listOf).map(section).join("\n");
}
