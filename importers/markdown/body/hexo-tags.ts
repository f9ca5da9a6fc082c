import { join } from "pathe";
import { escapeHtml } from "../wording.ts";
import { blocksOf, hasCodeBlock, outsideCode } from "./code.ts";
import type { PostContext, Syntax } from "./context.ts";
import { argumentsOf, attributes, block, separateBlocks } from "./embeds.ts";
import { Includes } from "./includes.ts";
import { hasDisplayFormula } from "./maths.ts";
import { pairedTagsIn, TAG, TEMPLATE_TAG, withoutNunjucksComments } from "./template-tags.ts";
import { codeWidget, pairedWidget, replacePairs, singleWidget } from "./widgets.ts";

const URL = /^(?:https?:)?\/\//;
const OPTION = /^(?:lang|line_number|line_threshold|highlight|first_line|mark|wrap|from|to|start|linenos):/;
/** The words with which themes choose the colour and icon of a note. */
const STYLE =
  /^(?:default|primary|success|info|warning|danger|secondary|light|no-icon|simple|modern|flat|disabled|blue|pink|red|purple|orange|green|yellow|cyan|gr[ae]y|open|fa[bs]? .*)$/;
const OUTSIDE_FENCES = { indented: false };

/** Hexo's tags, and those of its common themes. Hexo reads none inside a fence or a code span. */
export const hexoTags: Syntax = {
  tags: TEMPLATE_TAG,

  fill(text, context) {
    const includes = new Includes(context);
    const fill = (prose: string): string =>
      withoutNunjucksComments(prose, context).replace(
        TAG,
        (tag, name, written) => (name === "include_code" && includedCode(written, context, includes)) || tag,
      );
    return context.fields.isOn("disablenunjucks") ? text : outsideCode(text, fill, OUTSIDE_FENCES);
  },

  expand(text, context) {
    const expand = (prose: string, reveal: (hidden: string) => string): string => {
      const expanded = replacePairs(
        prose,
        pairedTagsIn(prose),
        (name, written, inner, before) =>
          expandBlogTags(name, written, /^code/.test(name) ? reveal(inner) : inner, before, context) ??
          themeTags(name, written, inner),
      );
      return separateBlocks(
        expanded.replace(TAG, (tag, name, written) => expandBlogTag(name, written, context) ?? tag),
      );
    };
    return context.fields.isOn("disablenunjucks") ? text : outsideCode(text, expand, OUTSIDE_FENCES);
  },

  /** Hexo's Markdown keeps every line break, unless it is told not to. */
  rewrite(prose, { location: { site } }) {
    const isOff = ["marked.breaks", "markdown.render.breaks", "kramed.breaks"].some((name) => site?.config.isOff(name));
    if (isOff || site?.project.text("package.json")?.includes("hexo-renderer-pandoc")) return prose;
    const lines = prose.split("\n");
    const isText = (line = ""): boolean => !hasCodeBlock(line) && !hasDisplayFormula(line) && !line.startsWith("[^");
    for (const { type, map } of blocksOf(prose)) {
      if (type !== "paragraph_open" || !map) continue;
      for (let line = map[0]; line < map[1] - 1; line++) {
        const isBreak =
          isText(lines[line]) && isText(lines[line + 1]) && !/(?:\\|<br\s*\/?>)\s*$/.test(lines[line] ?? "");
        if (isBreak) lines[line] = `${lines[line]?.trimEnd()}  `;
      }
    }
    return lines.join("\n");
  },
};

/** The tags around content that Hexo took over from Octopress, a kind of Jekyll site. */
export function expandBlogTags(
  name: string,
  written: string,
  inner: string,
  before: string,
  context: PostContext,
): string | undefined {
  const words = wordsOf(written).filter((word) => !OPTION.test(word));
  const link = words.findIndex((word) => URL.test(word));
  const [text, href, label] =
    link < 0 ? [words.join(" ")] : [words.slice(0, link).join(" "), words[link], words.slice(link + 1).join(" ")];
  if (name === "codeblock" || name === "code") {
    const language = /\blang:(\S+)/.exec(written)?.[1] ?? /\.(\w+)$/.exec(text)?.[1] ?? "";
    const caption = [escapeHtml(text), href && anchor(href, label || href)].filter(Boolean).join(" ");
    return (caption && block(`<p>${caption}</p>`)) + codeWidget(inner, language, before, context);
  }
  if (!/^(?:blockquote|quote|pullquote|cq|centerquote)$/.test(name) || /^\w+=/.test(written)) return;
  const credit =
    name.endsWith("blockquote") || name === "quote" ? Object.entries({ author: text, source: label, url: href }) : [];
  return pairedWidget(
    "quote",
    new Map(credit.flatMap(([key, value]) => (value ? [[key, value] as const] : []))),
    inner,
  );
}

function themeTags(name: string, written: string, inner: string): string | undefined {
  const title = wordsOf(written)
    .filter((word) => !STYLE.test(word))
    .join(" ");
  if (/^(?:fold|folding|hideToggle|hideBlock|spoiler|collapse)$/.test(name))
    return pairedWidget("details", new Map(title ? [["summary", title.replace(/^\w*\s*,\s*|^@/, "")]] : []), inner);
  if (/^(?:sub){0,2}tabs$/.test(name))
    return inner.replace(/<!--\s*(?:tab\b([^@>]*?)(?:@[^>]*?)?|endtab)\s*-->/g, (_, label = "") =>
      block(label.trim() && `**${label.trim()}**`),
    );
  return pairedWidget(name, name === "note" ? new Map(title ? [["title", title]] : []) : argumentsOf(written), inner);
}

export function expandBlogTag(name: string, written: string, context: PostContext): string | undefined {
  const { links, location, entry } = context;
  const words = wordsOf(written);
  const [first = "", ...rest] = words;
  const label = rest.filter((word, index) => index < rest.length - 1 || !/^(?:true|false)$/.test(word)).join(" ");
  const asset = (file: string): string =>
    encodeURI(`${entry.aliases[0]?.replace(/(?:\/index)?\.html$|\/$/, "") ?? "."}/${file}`).replace(
      /%25(?=[\dA-F]{2})/g,
      "%",
    );
  switch (name) {
    case "img":
    case "asset_img": {
      // Class names may come before the source.
      const at = Math.max(
        0,
        words.findIndex((word) => /\/|\.\w{2,5}$/.test(word)),
      );
      const src = words[at];
      return (
        src &&
        image(
          name === "img" || URL.test(src) ? src : asset(src),
          words.slice(at + 1),
          /^["']/.test(
            written
              .trim()
              .split(src)[1]
              ?.replace(/^["']?[\s\d]*/, "") ?? "",
          ),
        )
      );
    }
    case "asset_path":
      return asset(first);
    case "asset_link":
      return anchor(asset(first), label || first);
    case "post_path":
      return links.urlOf(first, location);
    case "post_link": {
      const url = links.urlOf(first, location);
      return url && anchor(url, label || (links.titleOf(first, location) ?? first));
    }
    case "link":
    case "url_for": {
      const at = words.findIndex((word) => /^(?:https?:)?\//.test(word));
      const href = words[at];
      return href && anchor(href, words.slice(0, at).join(" ") || href);
    }
    case "btn":
    case "button": {
      const [href = "", text = href] = written.split(",").map((part) => part.trim().replace(/^(["'])(.*)\1$/, "$2"));
      return `<a${attributes({ href, class: "button" })}>${escapeHtml(text)}</a>`;
    }
    case "label":
      return `<mark>${escapeHtml(written.includes("@") ? written.replace(/^[^@]*@/, "").trim() : first)}</mark>`;
    case "iframe":
      return block(`<iframe${attributes({ src: first })}></iframe>`);
    case "pdf":
      return block(anchor(first, first));
    case "jsfiddle":
      return block(`https://jsfiddle.net/${first}/`);
    default:
      return singleWidget(name, argumentsOf(written), context);
  }
}

/** After the source come a width and a height, then a title, or in quotation marks a title and a description. */
function image(src: string, words: string[], isQuoted: boolean): string {
  const count = Math.min(
    2,
    [...words, ""].findIndex((word) => !/^\d+$/.test(word)),
  );
  const [width, height] = words.length > count || Number(words[0]) > 15 ? words.slice(0, count) : [];
  const texts = width ? words.slice(count) : words;
  const nested = /^["'](.*?)["']\s*["'](.*)["']$/.exec(texts.join(" "))?.slice(1);
  const [title, alt] = nested ?? (isQuoted && texts.length > 1 ? texts : [undefined, texts.join(" ")]);
  return `<img${attributes({ src, alt, title, width, height })}>`;
}

function anchor(href: string, text: string): string {
  return `<a${attributes({ href })}>${escapeHtml(text)}</a>`;
}

function wordsOf(written: string): string[] {
  return [...written.matchAll(/"([^"]*)"|'([^']*)'|(\S+)/g)].map(
    ([, double, single, bare]) => double ?? single ?? bare ?? "",
  );
}

/** The `codeblock` that an `include_code` tag stands for, if its file is there. Octopress has both tags too. */
export function includedCode(written: string, { location }: PostContext, includes: Includes): string | undefined {
  const words = wordsOf(written);
  const file = words.findLast((word) => !OPTION.test(word)) ?? "";
  const option = (key: string): number | undefined =>
    Number(new RegExp(`\\b${key}:(\\d+)`).exec(written)?.[1]) || undefined;
  const code = includes.read(join(location.content, location.site?.config.text("code_dir") ?? "downloads/code"), file);
  const lines = code?.split("\n").slice((option("from") ?? 1) - 1, option("to"));
  const rest = words.filter((word) => word !== file).join(" ");
  return lines && `{% codeblock ${rest} lang:${file.replace(/.*\./, "")} %}\n${lines.join("\n")}\n{% endcodeblock %}`;
}
