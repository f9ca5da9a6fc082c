import { outsideCode } from "./code.ts";
import { dropComment, type PostContext, type Syntax } from "./context.ts";
import { type Arguments, attributes, separateBlocks } from "./embeds.ts";
import { dedent, openMarkdownElements } from "./html-blocks.ts";
import { pairedWidget, replacePairs, singleWidget } from "./widgets.ts";

const STATEMENTS =
  /(?=[ie])(?<=^\s*|\n\n)(?:import\s.*["'{]|import\s+\{|export\s+(?:const|let|var|function|default|async|\{)).*(?:\n.+)*/g;
const IMPORTED_FILE = /^import\s+(\w+)\s+from\s+["']([^"']+)["']/gm;
const COMMENT = /\{\s*\/\*[\s\S]*?\*\/\s*\}/g;
const BRACES = String.raw`\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}`;
const PROPS = `((?:"[^"]*"|'[^']*'|${BRACES}|[^<>"'{}])*?)`;
const PAIRED = new RegExp(String.raw`<([A-Z][\w.]*)(?![\w.])${PROPS}(?<!/)>([\s\S]*?)</\1>`, "g");
const SINGLE = new RegExp(String.raw`<([A-Z][\w.]*|img)(?![\w.])${PROPS}/>`, "g");
const PROP = new RegExp(String.raw`([\w-]+)=(?:"([^"]*)"|'([^']*)'|(${BRACES}))`, "g");
const AROUND_MARKDOWN = /^<(?:p|div|blockquote|figcaption|aside)\b(?=[^<>]*>.*(?:\]\(|\*|\p{Cc}\d).*<\/)/gmu;
const OPENING_LINE = /^\s*<([A-Z][\w.]*|div|section|aside|details|blockquote)(?:\s.*)?(?<!\/)>\s*$/;
const OUTSIDE_FENCES = { indented: false };

/** MDX is read as Markdown. Its components are code, which is never run. */
export const mdx: Syntax = {
  fill(text, context) {
    const fill = (prose: string): string => {
      const files = new Map([...prose.matchAll(IMPORTED_FILE)].map(([, name, file]) => [name, file]));
      return prose
        .replace(STATEMENTS, "")
        .replace(COMMENT, () => dropComment(context.notes))
        .replace(/(?<=\s(?:src|href|poster)=)\{(\w+)(?:\.src)?\}/g, (value, name) =>
          files.has(name) ? `"${files.get(name)}"` : value,
        )
        .replace(/\{\s*(["'])( ?)\1\s*\}/g, "$2");
    };
    return outsideCode(flattenElements(text), fill, OUTSIDE_FENCES);
  },

  expand(text, context) {
    const expand = (prose: string): string => {
      const unpaired = replacePairs(prose.replace(AROUND_MARKDOWN, '$& markdown="1"'), PAIRED, (name, props, inner) => {
        const given = propsOf(props);
        const widget = pairedWidget(name.toLowerCase(), given, inner);
        if (widget) return widget;
        const content = leaveOut(name, inner.includes("\n") ? `\n${dedent(inner)}\n` : inner, context);
        return given.has("href") && !inner.includes("\n\n")
          ? `<a${attributes({ href: given.get("href") })}>${content.trim()}</a>`
          : content;
      });
      const expanded = unpaired.replace(SINGLE, (tag, name: string, props: string) =>
        name === "img" && !props.includes("={")
          ? tag
          : (singleWidget(name.toLowerCase(), propsOf(props), context) ?? leaveOut(name, "", context)),
      );
      return separateBlocks(
        expanded.replace(/(<[a-z][^<>]*\s)className=/g, "$1class=").replace(/\s+style=\{\{[^{}]*\}\}/g, ""),
      );
    };
    return openMarkdownElements(outsideCode(text, expand, OUTSIDE_FENCES));
  },

  tags: /\{\s*(?:frontmatter|props)\.[^{}]*\}/g,
};

/** In MDX the indented content of an element is Markdown, where CommonMark would see raw HTML or code. */
function flattenElements(text: string): string {
  const open: { closing: string; indent?: number }[] = [];
  let fence: string | undefined;
  const flatten = (line: string): string => {
    const [parent, trimmed] = [open.at(-1), line.trim()];
    if (!fence && trimmed === parent?.closing) return `\n${open.pop()?.closing}\n`;
    if (parent && trimmed) parent.indent ??= line.search(/\S/);
    const flat = line.replace(new RegExp(`^\\s{0,${parent?.indent ?? 0}}`), "");
    const mark = /^(?:`{3,}(?!.*`)|~{3,})/.exec(trimmed)?.[0];
    if (fence ? mark === trimmed && mark.startsWith(fence) : mark) fence = fence ? undefined : mark;
    const name = fence ? undefined : OPENING_LINE.exec(flat)?.[1];
    if (!name || flat.includes(`</${name}>`) || /^\s/.test(flat)) return flat;
    open.push({ closing: `</${name}>` });
    return `${flat}\n`;
  };
  return text.split("\n").map(flatten).join("\n");
}

function leaveOut(name: string, content: string, { notes }: PostContext): string {
  notes.add(`Its <${name}> component was left out${content.trim() ? ", but not the text inside it" : ""}.`);
  return content;
}

/** The props that are plain strings or numbers. */
function propsOf(written: string): Arguments {
  return new Map(
    [...written.matchAll(PROP)].flatMap(([, name = "", double, single, code = ""]) => {
      const literal = /^\{\s*(?:(["'`])(.*)\1|(\d+))\s*\}$/s.exec(code);
      const value = double ?? single ?? literal?.[2] ?? literal?.[3];
      return value === undefined ? [] : [[name.toLowerCase(), value] as const];
    }),
  );
}
