import type { Original } from "../entry.ts";
import { escaped, fromMarkdown, startTag } from "./markup.ts";
import { fromRoot, listOf, nestedJson, rawText, text, type Values, valuesOf } from "./values.ts";

const MAX_DEPTH = 200;
const HTML_FIELDS =
  "html caption calloutText heading content header subheader productTitle productDescription textValue";
const UNSEEN = /^(?:email|email-cta|signup)$/;

/** What the loss check compares a post with. A document is listed field by field, whatever its cards are called. */
export function originalOf(post: Values): Original {
  const { root } = valuesOf(nestedJson(post.html ? "" : post.lexical));
  const html = text(post.html) || (root ? lexical(valuesOf(root), 0) : mobiledoc(valuesOf(nestedJson(post.mobiledoc))));
  return html ? { body: fromRoot(html), format: "html" } : { body: fromRoot(text(post.markdown)), format: "markdown" };
}

function lexical(node: Values, depth: number): string {
  if (typeof node.text === "string") return escaped(node.text);
  if (!node.children || depth > MAX_DEPTH) return card(text(node.type), node);
  const inner = listOf(node.children).map((child) => lexical(valuesOf(child), depth + 1));
  return node.url ? link(node.url) + inner.join("") : `<p>${inner.join("")}</p>`;
}

function mobiledoc({ sections, markups, cards }: Values): string {
  const run = (markers: unknown): string =>
    `<p>${listOf(markers)
      .map(listOf)
      .map(([isAtom, , , value]) => (isAtom ? " " : escaped(value)))
      .join("")}</p>`;
  const blocks = listOf(sections)
    .map(listOf)
    .map(([type, subject, content]) => {
      if (type === 2) return card("image", { src: subject });
      if (type !== 10) return type === 3 ? listOf(content).map(run).join("") : run(content);
      const [name, fields] = listOf(listOf(cards)[Number(subject)]);
      return card(text(name), valuesOf(fields));
    });
  const links = listOf(markups)
    .map((markup) => listOf(listOf(markup)[1]))
    .map((pairs) => (pairs.includes("href") ? link(pairs[pairs.indexOf("href") + 1]) : ""));
  return [...blocks, ...links].join("");
}

function card(name: string, fields: Values): string {
  if (UNSEEN.test(name)) return "";
  const pictures = [fields, ...listOf(fields.images).map(valuesOf)];
  const mediaTag = /^(?:audio|video|file)$/.test(name) ? "embed" : "img";
  return [
    ...HTML_FIELDS.split(" ").map((field) => rawText(fields[field])),
    fields.markdown ? fromMarkdown(text(fields.markdown)) : "",
    fields.code ? `<pre>${escaped(fields.code)}</pre>` : "",
    fields.html ? "" : link(fields.url ?? fields.href ?? (name === "button" && fields.buttonUrl)),
    ...pictures.map(({ src }) => (src ? startTag(mediaTag, { src }) : "")),
  ].join("\n");
}

const link = (href: unknown): string => (href ? `${startTag("a", { href })}</a>` : "");
