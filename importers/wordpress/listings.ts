import { decodeHTMLStrict, escapeText } from "entities";
import { VOID_TAGS } from "../html-tags.ts";
import { attributesIn } from "./shortcodes.ts";

/** SyntaxHighlighter and its kin take a language's name as a shortcode. */
const LANGUAGES =
  `actionscript3 as3 bash c clojure coldfusion cpp csharp css delphi diff erlang fsharp go groovy haskell
  html java javafx javascript js json jscript lua matlab objc pascal patch perl php powershell ps py python r rails ruby
  scala sh shell sql swift vb vbnet xhtml xml xslt yaml`.split(/\s+/);
const GENERAL =
  "code|sourcecode|source|codesyntax|crayon|enlighter|prettify|highlight_code|cc[ien]{0,3}(?:_\\w+)?|plain";
const SHORTCODE = String.raw`(?<!\[)\[(?<name>${GENERAL}|${LANGUAGES.join("|")})(?<settings>\s[^[\]]*)?\](?<inner>.*?)\[/\k<name>\]`;
const ELEMENT = /<(?<tag>pre|code|xmp|textarea(?=[^<>]*name=["']code))(?<settings>\s[^<>]*)?>(?<inner>.*?)<\/\k<tag>>/s;
const OPENING = new RegExp(
  `<!--.*?-->|<(?:script|style)\\b.*?</(?:script|style)>|${ELEMENT.source}|${SHORTCODE}`,
  "gis",
);
const ONLY_SHORTCODE = new RegExp(String.raw`^\s*${SHORTCODE}\s*$`, "is");
const ONLY_CODE = /^\s*<code(?<settings>\s[^<>]*)?>(?<inner>(?:(?!<\/code>).)*)<\/code>\s*$/is;
const MAY_HAVE_LISTING = /<\/(?:pre|code|xmp|textarea)>|\[\//i;

const LANGUAGE_CLASS = /(?:brush\s*:\s*|\blang(?:uage)?[-:])([\w+#]+)/i;
const NO_LANGUAGE = /^(?:default|generic|none|null|plain|raw|text|undefined)$/;
/** The highlighter's names for those that only the plugins use. */
const RENAMED = new Map([
  ["jscript", "javascript"],
  ["markup", "html"],
  ["html4strict", "html"],
  ["html5", "html"],
  ["rails", "ruby"],
  ["rsplus", "r"],
]);
const MARKUP_LANGUAGE = /^(?:x?html|xml|xslt?|svg|vue|jsp|aspx?)$/;
/** What editors, and highlighters whose output was pasted, put inside a listing. */
const FORMATTING =
  /^(?:a|abbr|b|big|br|code|del|div|em|font|i|img|ins|kbd|li|mark|ol|p|s|samp|small|span|strike|strong|su[bp]|t[dtr]|table|tbody|u|ul|var|wbr)$/;
const BRACKET = /<(?:\/?([a-z][a-z\d]*)(?:\s[^<>]*)?\/?>)?/gi;
const LINE_TAG = /<br\s*\/?>\n?|<\/p>\n?|<p>/gi;

type Settings = Record<string, string | undefined>;

/**
 * Plugins let a writer put raw angle brackets in a listing, and escape them when the post is shown. This does the same
 * before the post is parsed.
 */
export function escapeListings(html: string): string {
  if (!MAY_HAVE_LISTING.test(html)) return html;
  return html.replace(OPENING, (whole: string, ...rest) => {
    const groups = rest.at(-1) as Settings;
    if (groups.name) return fromShortcode(groups, whole);
    return groups.tag ? fromElement(groups) : whole;
  });
}

function fromShortcode({ name = "", settings = "", inner = "" }: Settings, whole: string): string {
  // `a[c]` is an index, if the real shortcode opens after it.
  const reopened = inner.toLowerCase().lastIndexOf(`[${name.toLowerCase()}]`);
  if (name.length === 1 && !settings && reopened >= 0 && !inner.startsWith("\n"))
    return whole.slice(0, name.length + 2) + escapeListings(whole.slice(name.length + 2));
  const { named } = attributesIn(settings);
  const usual = LANGUAGES.includes(name.toLowerCase()) ? name : /^cc\w*_(\w+)/i.exec(name)?.[1];
  const code = typedCode(inner, named);
  const isInline = /^cc[a-z]*i/i.test(name) || named.inline === "true";
  return isInline ? `<code>${code}</code>` : listing(code, languageIn(named) ?? usual, named.title);
}

function fromElement({ tag = "", settings = "", inner = "" }: Settings): string {
  const name = tag.toLowerCase();
  const shortcode = ONLY_SHORTCODE.exec(inner);
  if (name === "pre" && shortcode?.groups) return fromShortcode(shortcode.groups, shortcode[0]);
  const code = name === "pre" ? ONLY_CODE.exec(inner)?.groups : undefined;
  const [own, nested] = [attributesIn(settings).named, attributesIn(code?.settings ?? "").named];
  const content = code?.inner ?? inner;
  const language =
    languageIn(nested) ?? languageIn(own) ?? (name === "textarea" ? own.class?.split(":")[0] : undefined);
  const isPlugins =
    !code && (own.lang !== undefined || /brush\s*:|lang:|decode:|crayon|enlighter/i.test(own.class ?? ""));
  const isTyped =
    isPlugins || /^(?:xmp|textarea)$/.test(name) || (MARKUP_LANGUAGE.test(language ?? "") && !content.includes("&lt;"));
  // A plugin showed `<code lang>` as a block, and without `<pre>` its indents would go.
  if (name === "code" && !(language && content.trim().includes("\n")))
    return `<code${settings}>${isTyped ? typedCode(content, own) : escapeUnknown(content)}</code>`;
  if (isTyped) return listing(typedCode(content, own), language, own.title, own.id);
  if (language) return listing(escapeUnknown(content), language, own.title, own.id);
  return `<pre${settings}>${escapeUnknown(inner)}</pre>`;
}

function languageIn(settings: Settings): string | undefined {
  const named = settings["data-enlighter-language"] ?? settings["data-lang"] ?? settings["data-language"];
  const bare = settings.name === "code" ? settings.class?.split(":")[0] : undefined;
  const language =
    named ?? LANGUAGE_CLASS.exec(settings.class ?? "")?.[1] ?? settings.language ?? settings.lang ?? bare;
  return language?.trim().toLowerCase() || undefined;
}

export function listing(html: string, language = "", title = "", id = ""): string {
  const name = RENAMED.get(language.toLowerCase()) ?? language.toLowerCase();
  const className = /^[\w+#.-]+$/.test(name) && !NO_LANGUAGE.test(name) ? ` class="language-${name}"` : "";
  const anchor = /^[\w-]+$/.test(id) ? ` id="${id}"` : "";
  const pre = `<pre${anchor}><code${className}>${html.replace(/^(?:[ \t]*\n)+/, "").trimEnd()}</code></pre>`;
  return title.trim() ? `<figure>${pre}<figcaption>${escapeText(title)}</figcaption></figure>` : pre;
}

/** The visual editor stores code with entities and its own tags, and the text editor stores it as typed. */
function typedCode(content: string, { escaped, class: className = "" }: Settings): string {
  const hasLineTags = /<br\s*\/?>\n/i.test(content) && !/[^>\n]\n/.test(content.trim());
  const lines = hasLineTags ? content.replace(LINE_TAG, (tag) => (tag === "<p>" ? "" : "\n")) : content;
  if (!lines.includes("<")) return escapeText(decodeHTMLStrict(lines));
  const isEscaped = escaped === "true" || /decode:true/.test(className);
  const isColoured = /<(?:span style="[^"]*color|font color|span class="(?:hljs|token|crayon))/i.test(lines);
  const unknownEscaped = escapeUnknown(lines);
  if (unknownEscaped === lines && (isEscaped || isColoured || /&[lg]t;/.test(lines))) return lines;
  // Browsers decoded the entities of a listing that a script coloured.
  return escapeText(isEscaped || /brush/i.test(className) ? decodeHTMLStrict(lines) : lines);
}

/** In a listing that is HTML, only formatting is markup. A browser hid `<stdio.h>`, but the writer meant it. */
function escapeUnknown(content: string): string {
  return content.replace(BRACKET, (bracket, spelled = "") => {
    const name = spelled.toLowerCase();
    const isMarkup = FORMATTING.test(name) && (VOID_TAGS.has(name) || content.includes(`</${spelled}>`));
    return isMarkup ? bracket : `&lt;${bracket.slice(1)}`;
  });
}
