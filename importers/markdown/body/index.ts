import { percentDecoded } from "../../../src/features/redirects/source.ts";
import { applyHeadingIds } from "./attribute-lists.ts";
import { BRACE, mendListings, nameLanguages, outsideCode, withoutCode } from "./code.ts";
import type { PostContext, Syntax } from "./context.ts";
import { separateBlocks } from "./embeds.ts";
import { extensions } from "./extensions.ts";
import { mendHtmlBlocks } from "./html-blocks.ts";
import { kramdown } from "./kramdown.ts";
import { liquid } from "./liquid.ts";
import { type Maths, outsideFormulas, unwrapBackticks } from "./maths.ts";
import { mdx } from "./mdx.ts";
import { SHORTCODE, shortcodes } from "./shortcodes.ts";
import { TEMPLATE_TAG } from "./template-tags.ts";

const JEKYLL_SIGNS = /\{%-?\s*(?:highlight|raw|post_url)\b|\{\{-?\s*site\.|\|\s*relative_url|\{:\s*[.#]/;
const GIST = /<script[^<>]* src=["'](https:\/\/gist\.github\.com\/[\w/-]+)\.js(?:\?[^"']*)?["'][^<>]*>\s*<\/script>/g;
const FILE_LINK = /(?<=\]\(|^ {0,3}\[[^\]\n]+\]: +)[^()\s:]+\.(?:md|mdx|markdown)(?:#[^()\s]*)?(?=[ )]|$)/gm;

interface Converted {
  body: string;
  /** As the writer had it, with includes filled in and a template's comments taken out. */
  original: string;
}

/** Rewrites what only the old site's generator understood, and notes whatever is left. */
export function convertBody(text: string, context: PostContext, mathsOf: (text: string) => Maths): Converted {
  const { isHtml } = context.location;
  const syntaxes = syntaxesOf(text, context);
  const run = (step: "fill" | "expand" | "rewrite", input: string): string =>
    syntaxes.reduce((changed, syntax) => syntax[step]?.(changed, context) ?? changed, input);

  const filled = run("fill", text);
  const maths = mathsOf(filled);
  let body = mendListings(separateBlocks(run("expand", filled)), isHtml);
  if (!isHtml) body = mendHtmlBlocks(nameLanguages(body));
  if (maths.inBackticks) body = outsideCode(body, unwrapBackticks, { inline: false });
  const finish = (prose: string): string =>
    tidy(isHtml ? prose : applyHeadingIds(run("rewrite", prose)), syntaxes, context);
  body = outsideCode(
    body,
    (prose, reveal) => outsideFormulas(prose, { maths, isHtml, notes: context.notes, reveal }, finish),
    { indented: !isHtml },
  );
  // Only white space changes here. Without that, the comparison would take indented HTML for code that was lost.
  const original = isHtml ? filled : mendHtmlBlocks(filled);
  return { body: trimmed(body), original: trimmed(separateBlocks(original)) };
}

/** Files without a generator's configuration may still show which generator they were written for. */
function syntaxesOf(text: string, { location }: PostContext): Syntax[] {
  const { site, path } = location;
  const syntaxes = new Set([...(/\.mdx$/i.test(path) ? [mdx] : []), ...(site?.generator.syntaxes ?? [])]);
  if (!site || (site.config.isEmpty && !site.project.script("astro.config"))) {
    const visible = withoutCode(text);
    if (!site && visible.search(SHORTCODE) >= 0) syntaxes.add(shortcodes);
    if (JEKYLL_SIGNS.test(visible)) syntaxes.add(liquid).add(kramdown);
    if (!site) syntaxes.add({ tags: TEMPLATE_TAG });
  }
  return [extensions, ...syntaxes];
}

function tidy(prose: string, syntaxes: Syntax[], { fields, location, links, notes }: PostContext): string {
  const separator = fields.text("excerpt_separator") ?? location.site?.config.text("excerpt_separator");
  const converted = (separator ? prose.replace(separator, "<!--more-->") : prose)
    .replace(GIST, '<p><a href="$1">$1</a></p>')
    .replace(FILE_LINK, (file) => {
      const url = links.urlOf(percentDecoded(file), location);
      if (!url && file.startsWith("@/")) notes.add(`It links to a file that is not there: ${file}`);
      return url ?? file;
    });
  for (const { tags } of syntaxes) {
    for (const tag of (tags && converted.match(tags)) ?? [])
      notes.add(`Left as text: ${tag.replace(/\s+/g, " ").slice(0, 70)}`);
  }
  // Without a space after it, the bracket would open an HTML tag.
  return converted.replaceAll(BRACE, "{").replace(/\{\{<(?=\S)/g, "{{&lt;");
}

function trimmed(body: string): string {
  return body
    .replaceAll(BRACE, "{")
    .replace(/^\s*\n/, "")
    .trimEnd();
}
