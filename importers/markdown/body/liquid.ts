import { dirname, join } from "pathe";
import { dropComment, type PostContext, type Syntax } from "./context.ts";
import { type Arguments, argumentsOf, separateBlocks } from "./embeds.ts";
import { expandBlogTag, expandBlogTags, includedCode } from "./hexo-tags.ts";
import { Includes } from "./includes.ts";
import { COMMENT, pairedTagsIn, shieldRaw, TAG, TEMPLATE_TAG, withoutNunjucksComments } from "./template-tags.ts";
import { codeWidget, pairedWidget, replacePairs, singleWidget } from "./widgets.ts";
import { callArguments } from "./zola-shortcodes.ts";

const OUTPUT = /\{\{-?([^{}]*?)-?\}\}/g;
const URL_FILTER = /^(?:relative_url|absolute_url|url|safe|escape|markdownify|strip|prepend:\s*site\.(?:url|baseurl))$/;
const DEFINITION =
  /\{%-?\s*(?:assign|set)\s+([\w-]+)\s*=([^{}]*?)-?%\}\n?|\{%-?\s*capture\s+([\w-]+)\s*-?%\}([\s\S]*?)\{%-?\s*endcapture\s*-?%\}\n?/g;
/** A condition with no other inside it. */
const CONDITION =
  /\{%-?\s*(if|unless)\s+([\w.-]+)(?:\s*([=!]=)\s*("[^"]*"|'[^']*'|\w+))?\s*-?%\}((?:(?!\{%-?\s*(?:if|unless|elsif)\b)[\s\S])*?)\{%-?\s*end\1\s*-?%\}/g;
const MAX_NESTED_CONDITIONS = 5;
const MAX_VALUE_LENGTH = 100_000;

type Variables = Map<string, string>;

/**
 * The Liquid that needs no theme, and the same tags in Nunjucks, which spells them alike. As in Jekyll and Eleventy,
 * they count inside code too, and only `raw` is spared.
 */
export const liquid: Syntax = {
  tags: TEMPLATE_TAG,
  fill(text, context) {
    const engine = engineOf(context);
    if (!engine) return text;
    return fill(
      engine === "njk" ? withoutNunjucksComments(text, context) : text,
      context,
      new Includes(context),
      new Map(),
      0,
    );
  },
  expand: (text, context) => (engineOf(context) ? expand(text, context) : text),
};

function engineOf({ fields, location }: PostContext): string | undefined {
  const named = fields.text("templateengineoverride") ?? location.site?.config.text("markdowntemplateengine");
  return fields.isOff("render_with_liquid") ? undefined : /njk|liquid/.exec(named ?? "liquid")?.[0];
}

function fill(text: string, context: PostContext, includes: Includes, variables: Variables, depth: number): string {
  const print = (content: string): string =>
    content.replace(OUTPUT, (tag, expression: string) =>
      // Doubled braces around a number are far more often TeX or C than Liquid.
      /^\s*\d+\s*$/.test(expression) ? tag : (evaluate(expression, context, variables) ?? tag),
    );
  let filled = shieldRaw(text).replace(COMMENT, () => dropComment(context.notes));
  for (let pass = 0; pass < MAX_NESTED_CONDITIONS && depth > 0; pass++) filled = decide(filled, context, variables);
  const defined = filled.replace(DEFINITION, (tag, assigned, expression, captured, content) => {
    const value = assigned ? evaluate(expression, context, variables) : print(content).trim();
    // A name that is given a second value means different things in different places.
    const isOnce =
      filled.split(new RegExp(String.raw`\b(?:assign|set|capture)\s+${assigned ?? captured}\b`)).length === 2;
    if (value === undefined || !isOnce || value.length > MAX_VALUE_LENGTH) return tag;
    variables.set(assigned ?? captured, value);
    return "";
  });
  return print(defined).replace(TAG, (tag, name: string, written: string) => {
    if (name === "include_code") return includedCode(written, context, includes) ?? tag;
    if (!/^(?:include|include_relative|include_cached|render)$/.test(name)) return tag;
    const [, file = "", rest = ""] = /^\s*["']?([^\s"',]+)["']?(.*)/s.exec(written) ?? [];
    const given = includeArguments(rest, context, variables);
    const kind =
      /(\w+)[^/]*$/
        .exec(file)?.[1]
        ?.toLowerCase()
        .replace(/player$/, "") ?? "";
    const widget = given && singleWidget(given.get("provider") ?? kind, given, context);
    if (widget || !given) return widget ?? tag;

    const included = readInclude(name, file, context, includes, depth);
    const own: Variables = new Map([...variables].filter(([key]) => !key.startsWith("include.")));
    for (const [key, value] of given) own.set(`include.${key}`, value);
    if (included === undefined) return tag;
    const result = fill(
      file.endsWith(".njk") ? withoutNunjucksComments(included, context) : included,
      context,
      includes,
      own,
      depth + 1,
    );
    // Half of a template would be worse than its name.
    return /\{%-?\s*(?:if|unless|for|case|assign|capture|set|macro)\b|\{\{/.test(result) ? tag : result;
  });
}

function readInclude(
  tag: string,
  file: string,
  { location }: PostContext,
  includes: Includes,
  depth: number,
): string | undefined {
  const { site, path, content } = location;
  if (tag === "include_relative" || file.startsWith("./")) return includes.read(dirname(path), file, depth);
  if (!site || file.includes("..")) return;
  const configured = site.config.text("includes_dir", "includes");
  const folders = configured
    ? [join(site.project.folder, configured)]
    : [content, site.project.folder].map((each) => join(each, "_includes"));
  return folders
    .values()
    .map((folder) => includes.read(folder, file, depth) ?? includes.read(folder, `${file}.liquid`, depth))
    .find((text) => text !== undefined);
}

/** Undefined where an argument is a variable whose value is not known. */
function includeArguments(written: string, context: PostContext, variables: Variables): Arguments | undefined {
  const given = argumentsOf(written);
  for (const [, name = "", variable = ""] of written
    .replace(/(["']).*?\1/gs, '""')
    .matchAll(/([\w-]+)\s*=\s*([^\s"']+)/g)) {
    const value = evaluate(variable, context, variables);
    if (value === undefined) return;
    given.set(name.toLowerCase(), value);
  }
  return given;
}

/** Settles the conditions that ask about an include's own arguments. */
function decide(text: string, context: PostContext, variables: Variables): string {
  return text.replace(CONDITION, (whole, keyword, subject: string, operator, other, branches: string) => {
    if (!subject.startsWith("include.")) return whole;
    const value = variables.get(subject.toLowerCase());
    const holds = operator
      ? (value === evaluate(other, context, variables)) === (operator === "==")
      : value !== undefined && value !== "false";
    const [then = "", otherwise = ""] = branches.split(/\{%-?\s*else\s*-?%\}/);
    return holds === (keyword === "if") ? then : otherwise;
  });
}

function expand(text: string, context: PostContext): string {
  const { links, location } = context;
  const expanded = replacePairs(text, pairedTagsIn(text), (name, written, inner, before) =>
    name === "highlight"
      ? codeWidget(inner, /^[^\s/]*/.exec(written)?.[0] ?? "", before, context)
      : (expandBlogTags(name, written, inner, before, context) ?? pairedWidget(name, callArguments(written), inner)),
  ).replace(TAG, (tag, name: string, spaced: string) => {
    const written = spaced.trim();
    if (name === "post_url" || name === "link") {
      const fallback = /\d{4}-\d\d-\d\d-([^\s/]+?)(?:\.md|\.markdown)?$/.exec(written)?.[1];
      return links.urlOf(written, location) ?? `/${fallback ?? written.replace(/^\//, "")}`;
    }
    const given = callArguments(written);
    // Eleventy's usual shortcode is `image "src", "alt"`.
    if (name === "image" && !given.has("alt")) given.set("alt", given.get("1") ?? "");
    return (name === "img" ? expandBlogTag(name, written, context) : singleWidget(name, given, context)) ?? tag;
  });
  return separateBlocks(expanded);
}

function evaluate(expression: string, context: PostContext, variables: Variables): string | undefined {
  const [subject = "", ...filters] = (expression.match(/(?:"[^"]*"|'[^']*'|[^|])+/g) ?? []).map((part) => part.trim());
  if (subject === "page.date" && filters.every((filter) => filter.startsWith("date"))) return context.date;
  let value = lookUp(subject, context, variables);
  for (const filter of filters) {
    const [, name, argument = ""] = /^(append|prepend|default):\s*(.*)/s.exec(filter) ?? [];
    const other = lookUp(argument, context, variables);
    if (value === undefined) return;
    if (URL_FILTER.test(filter)) value = !filter.includes("url") || /^(?:https?:|\/)/.test(value) ? value : `/${value}`;
    else if (other === undefined) return;
    else if (name === "default") value ||= other;
    else value = name === "append" ? value + other : other + value;
  }
  return value;
}

function lookUp(
  subject: string,
  { fields, entry, location: { site } }: PostContext,
  variables: Variables,
): string | undefined {
  const literal = /^(["'])(.*)\1$/s.exec(subject)?.[2] ?? /^(?:\d+|true|false)$/.exec(subject)?.[0];
  const [, owner, name = ""] = /^(page|site|include)\.(.*)/.exec(subject.toLowerCase()) ?? [];
  if (owner === "include") return variables.get(`include.${name}`) ?? "";
  if (owner === "page") return name === "title" ? entry.title : name === "url" ? entry.aliases[0] : fields.text(name);
  if (owner === "site" && /^(?:url|baseurl|github\.url)$/.test(name)) return "";
  if (site?.generator.variable)
    return literal ?? variables.get(subject) ?? site.generator.variable(subject, fields, site);
  return owner ? site?.config.text(name) : (literal ?? variables.get(subject));
}
