import { escapeHtml, inlineHtml } from "../wording.ts";
import { fenced, listing } from "./code.ts";
import type { PostContext } from "./context.ts";
import { type Arguments, attributes, block, embeddedUrl, figure } from "./embeds.ts";
import { dedent } from "./html-blocks.ts";
import { formulaTag } from "./maths.ts";

const CALLOUT = /^(?:notice|alert|admonition|callout|hint|note|info|tip|warning|caution|danger|important|aside)$/;

/** The tags without content that themes of every generator share, by their usual names. */
export function singleWidget(name: string, given: Arguments, { location }: PostContext): string | undefined {
  const url = embeddedUrl(name, given);
  if (url) return block(location.isHtml ? `<p><a href="${escapeHtml(url)}">${escapeHtml(url)}</a></p>` : url);
  if (/^(?:toc|table_?of_?contents)$/.test(name)) return block(location.isHtml ? "<p>[TOC]</p>" : "[TOC]");
  const src = ["src", "image_path", "path", "url", "img", "0"].map((key) => given.get(key)).find(Boolean);
  if (!src) return;
  if (/^(?:figure|image|img|picture|resize_image)$/.test(name)) return block(figure(src, given, captionOf(given)));
  if (name === "video" || name === "audio")
    return block(`<figure><${name}${attributes({ src, poster: given.get("poster") })} controls></${name}></figure>`);
}

/** The same for tags around content. */
export function pairedWidget(name: string, given: Arguments, inner: string): string | undefined {
  const content = inner.replace(/^[ \t]*\n/, "").trimEnd();
  const around = (start: string, end: string): string => block(start) + dedent(content) + block(end);
  if (CALLOUT.test(name)) {
    const title = given.get("title") ?? given.get("1");
    return around(`<div class="callout">${title ? `<p><strong>${inlineHtml(title)}</strong></p>` : ""}`, "</div>");
  }
  switch (name) {
    case "rawhtml":
    case "markdown":
      return content;
    case "mermaid":
      return block(fenced(content, name));
    case "math":
    case "katex":
    case "mathjax": {
      const [, opening, tex = content] = /^\s*(\$\$?|\\[[(])([\s\S]*?)(?:\$\$?|\\[\])])$/.exec(content) ?? [];
      const isDisplay = opening
        ? /\$\$|\[/.test(opening)
        : inner.includes("\n") || /display|block/.test([...given].join());
      return formulaTag(tex, isDisplay);
    }
    case "fold":
    case "spoiler":
    case "collapse":
    case "expand":
    case "details": {
      const summary = inlineHtml(given.get("summary") ?? given.get("title") ?? given.get("0") ?? "Details");
      return around(
        `<details${given.get("open") === "true" ? " open" : ""}><summary>${summary}</summary>`,
        "</details>",
      );
    }
    case "quote":
    case "blockquote": {
      const credit = escapeHtml([given.get("author"), given.get("source")].filter(Boolean).join(", "));
      const href = given.get("url") ?? given.get("link");
      const cite = href ? `<a${attributes({ href })}>${credit || escapeHtml(href)}</a>` : credit;
      return around("<blockquote>", `${cite && `<p><cite>${cite}</cite></p>`}</blockquote>`);
    }
  }
}

/** A listing for a tag that holds code. `before` is what precedes the tag on its line. */
export function codeWidget(inner: string, language: string, before: string, { location }: PostContext): string {
  const code = inner.replace(/^[ \t]*\n/, "").trimEnd();
  if (before.trim() && !inner.includes("\n")) return `<code>${escapeHtml(code)}</code>`;
  if (location.isHtml) return listing(code, language);
  const indent = before.trim() ? "" : before;
  // A fence stays in its list only while every line is indented, and four spaces outside a list would make it code.
  const isIndented = code.split("\n").every((line) => !line.trim() || line.startsWith(indent));
  return block(fenced(isIndented ? code : code.replace(/^/gm, indent), language, indent).trimStart());
}

function captionOf(given: Arguments): string {
  const [title, caption, credit] = [["title"], ["caption", "description"], ["attr", "credits"]].map((names) =>
    inlineHtml(names.map((name) => given.get(name)).find(Boolean) ?? ""),
  );
  const href = given.get("attrlink");
  const parts = [
    title && `<strong>${title}</strong>`,
    caption,
    credit && href ? `<a${attributes({ href })}>${credit}</a>` : credit,
  ];
  return parts.filter(Boolean).join(" ");
}

type Expand = (name: string, given: string, inner: string, before: string) => string | undefined;

/**
 * A pattern for the names that `endTag` finds in `text`. Looking for a pair of any other name would cost a search to
 * the end of the text at each of its tags.
 */
export function closedNames(text: string, endTag: RegExp): string {
  return [...new Set(text.matchAll(endTag).map(([, name]) => name))].join("|") || "(?!)";
}

/** Replaces each opening tag, content and closing tag. `pair` has those three groups, the name being the first. */
export function replacePairs(text: string, pair: RegExp, expand: Expand): string {
  const pattern = new RegExp(pair);
  let result = "";
  let end = 0;
  for (let found = pattern.exec(text); found; found = pattern.exec(text)) {
    const [, name = "", given = "", inner = ""] = found;
    const before = text.slice(text.lastIndexOf("\n", found.index) + 1, found.index);
    const expanded = expand(name, given.trim(), inner, before);
    // The content of an unknown tag may hold known ones.
    if (expanded === undefined) pattern.lastIndex = found.index + 2;
    else {
      result += text.slice(end, found.index) + replacePairs(expanded, pair, expand);
      end = pattern.lastIndex;
    }
  }
  return result + text.slice(end);
}
