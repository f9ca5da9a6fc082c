import { MAX_DEPTH, tooDeep } from "../../src/features/posts/render/limits.ts";
import { renderCard } from "./cards.ts";
import { escaped, wrap } from "./markup.ts";
import { listOf, text, type Values, valuesOf } from "./values.ts";

/** In the order of the bits of a text node's `format`. */
const FORMATS = ["strong", "em", "s", "u", "code", "sub", "sup", "mark"];

export function fromLexical(root: Values, notes: Set<string>): string {
  function render(node: Values, depth: number): string {
    if (depth > MAX_DEPTH) throw tooDeep();
    const type = text(node.type).replace(/^extended-/, "");
    if (type === "linebreak") return "<br>";
    if (typeof node.text === "string") return formatted(node);
    if (!node.children) return renderCard(type, node, notes);
    const children = listOf(node.children).map((child) => render(valuesOf(child), depth + 1));
    return container(type, node, children.join(depth === 0 ? "\n" : ""));
  }
  return render(root, 0);
}

function formatted(node: Values): string {
  return FORMATS.reduce(
    (html, tag, bit) => (Number(node.format) & (1 << bit) ? wrap(tag, html) : html),
    escaped(node.text),
  );
}

function container(type: string, node: Values, html: string): string {
  const aligned = { class: /^(?:center|right|justify)$/.test(text(node.format)) && `has-text-align-${node.format}` };
  switch (type) {
    case "paragraph":
      return wrap("p", html, aligned);
    case "heading":
      return wrap(/^h[1-6]$/.test(text(node.tag)) ? text(node.tag) : "h2", html, aligned);
    case "quote":
      return wrap("blockquote", html);
    case "aside":
      return wrap("blockquote", html, { class: "lead" });
    case "link":
    case "autolink":
      return wrap("a", html, { href: node.url, rel: node.rel, title: node.title });
    case "listitem":
      return wrap("li", html);
    case "list": {
      // Lexical puts a sublist in an item of its own, after the item that it belongs to.
      const items = html.replace(/<\/li><li>(?=<[uo]l[ >])/g, "");
      const isNumbered = node.listType === "number" || node.tag === "ol";
      return isNumbered ? wrap("ol", items, { start: node.start !== 1 && node.start }) : wrap("ul", items);
    }
    default:
      return html;
  }
}
