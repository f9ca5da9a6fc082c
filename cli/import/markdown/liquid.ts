import type { PostContext } from "./body.ts";
import { escapeHtml } from "./wording.ts";

const RAW = /\{%-?\s*raw\s*-?%\}([\s\S]*?)\{%-?\s*endraw\s*-?%\}/g;
const COMMENT = /\{%-?\s*comment\s*-?%\}[\s\S]*?\{%-?\s*endcomment\s*-?%\}/g;
const HIGHLIGHT = /([ \t]*)\{%-?\s*highlight\s+([^\s%]+)[^%]*%\}[ \t]*\n?([\s\S]*?)\s*\{%-?\s*endhighlight\s*-?%\}/g;
const POST_LINK = /\{%-?\s*(?:post_url|link)\s+(?:\S*\/)?(?:\d{4}-\d\d-\d\d-)([^\s/]+?)(?:\.md|\.markdown)?\s*-?%\}/g;
const OUTPUT = /\{\{-?([^{}]*?)-?\}\}/g;
const URL_FILTER = /^(?:relative_url|absolute_url|prepend:\s*site\.(?:url|baseurl))$/;
/** Stands for an opening brace inside `raw`. Decoding has removed every control character. */
const BRACE = "\u0002";

/** Expands the Liquid that needs no theme. As in Jekyll, that includes code, and only `raw` is spared. */
export function expandLiquid(text: string, context: PostContext): string {
  return text
    .replace(RAW, (_, raw: string) => raw.replaceAll("{", BRACE))
    .replace(COMMENT, (comment) => `<!-- ${comment.replace(/^.*?%\}|\{%[^%]*%\}$|--+>/gs, "").trim()} -->`)
    .replace(POST_LINK, "/$1")
    .replace(OUTPUT, (tag, expression: string) => evaluate(expression, context) ?? tag)
    .replace(HIGHLIGHT, (_, indent: string, language: string, code: string) =>
      context.location.isHtml
        ? `<pre><code class="language-${escapeHtml(language)}">${escapeHtml(code)}</code></pre>`
        : fenced(code, language, indent),
    )
    .replaceAll(BRACE, "{");
}

function fenced(code: string, language: string, indent: string): string {
  let fence = "```";
  while (code.includes(fence)) fence += "`";
  return `${indent}${fence}${language}\n${code}\n${indent}${fence}`;
}

function evaluate(expression: string, context: PostContext): string | undefined {
  const [subject = "", ...filters] = expression.split("|").map((part) => part.trim());
  if (subject === "page.date" && filters.every((filter) => filter.startsWith("date"))) return context.publishedAt;
  const value = lookUp(subject, context);
  if (filters.length === 0) return value;
  if (value === undefined || !filters.every((filter) => URL_FILTER.test(filter))) return;
  return /^(?:https?:|\/)/.test(value) ? value : `/${value}`;
}

function lookUp(subject: string, { fields, title }: PostContext): string | undefined {
  if (subject === "site.url" || subject === "site.baseurl") return "";
  if (subject === "page.title") return title;
  if (subject.startsWith("page.")) return fields.text(subject.slice("page.".length).toLowerCase());
  return /^(["'])(.*)\1$/.exec(subject)?.[2];
}
