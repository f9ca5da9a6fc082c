import { dirname } from "pathe";
import { BRACE } from "./code.ts";
import { dropComment, type PostContext, type Syntax } from "./context.ts";
import { type Arguments, argumentsOf, separateBlocks } from "./embeds.ts";
import { Includes } from "./includes.ts";
import { closedNames, codeWidget, pairedWidget, replacePairs, singleWidget } from "./widgets.ts";

const ESCAPED = /\{\{([<%])\/\*([\s\S]*?)\*\/([>%])\}\}/g;
const ARGUMENTS = String.raw`((?:"(?:[^"\\\n]|\\.)*"|[^"{}])*?)`;
const pair = (names: string): RegExp =>
  new RegExp(String.raw`\{\{[<%]\s*(${names})(?![\w-])${ARGUMENTS}[>%]\}\}([\s\S]*?)\{\{[<%]\s*/\s*\1\s*[>%]\}\}`, "g");
const COMMENT = pair("comment");
const END = /\{\{[<%]\s*\/\s*([\w-]+)/g;
const SINGLE = new RegExp(String.raw`\{\{[<%]\s*([\w-]+)(?![\w-])${ARGUMENTS}/?[>%]\}\}`, "g");

export const SHORTCODE = /\{\{[<%](?!\s*\/)[^{}]*[>%]\}\}/g;

/** Hugo's own shortcodes, and those that many themes share. As in Hugo, they count inside code too. */
export const shortcodes: Syntax = {
  tags: SHORTCODE,

  fill(text, context) {
    const includes = new Includes(context);
    const { path, root, site } = context.location;
    const fill = (content: string, depth: number): string =>
      content
        .replace(ESCAPED, `${BRACE}${BRACE}$1$2$3}}`)
        .replace(COMMENT, () => dropComment(context.notes))
        .replace(SINGLE, (tag, name: string, written: string) => {
          if (!/^(?:include|readfile)$/i.test(name)) return tag;
          const given = argumentsOf(written);
          const file = given.get("file") ?? given.get("path") ?? given.get("0") ?? "";
          const included =
            includes.read(dirname(path), file, depth) ?? includes.read(site?.project.folder ?? root, file, depth);
          if (included === undefined) return tag;
          if (/\.(?:md|html)$/i.test(file))
            return fill(included.replace(/^(---|\+\+\+)\n[\s\S]*?\n\1\n/, ""), depth + 1);
          return `{{< highlight ${given.get("lang") ?? file.replace(/.*\./, "")} >}}\n${included}\n{{< /highlight >}}`;
        });
    return fill(text, 0);
  },

  expand(text, context) {
    const expanded = replacePairs(text, pair(closedNames(text, END)), (name, written, inner, before) => {
      const given = argumentsOf(written);
      return name === "highlight"
        ? codeWidget(inner, given.get("0") ?? "", before, context)
        : pairedWidget(name, given, inner);
    });
    return separateBlocks(
      expanded.replace(SINGLE, (tag, name, given) => single(name, argumentsOf(given), context) ?? tag),
    );
  },
};

function single(name: string, given: Arguments, context: PostContext): string | undefined {
  const { fields, links, location } = context;
  const subject = given.get("path") ?? given.get("0") ?? "";
  switch (name) {
    case "ref":
    case "relref":
      return links.urlOf(subject, location);
    case "param":
      return fields.text(subject.toLowerCase()) ?? location.site?.config.text(`params.${subject.toLowerCase()}`);
    default:
      return singleWidget(name, given, context);
  }
}
