import { outsideCode, withoutCode } from "./code.ts";
import type { Fields } from "./front-matter.ts";
import { fromKramdown } from "./kramdown.ts";
import { expandLiquid } from "./liquid.ts";
import type { Location } from "./location.ts";

const JEKYLL_SIGNS = /\{%-?\s*(?:highlight|raw|post_url)\b|\{\{-?\s*site\.|\|\s*relative_url|\{:\s*[.#]/;
const TEMPLATE_TAG = /\{\{[<%][^{}]*[>%]\}\}|\{%[^{}]*%\}|\{\{[^{}]*\}\}|\{:[^{}\n]*\}/g;
const VIDEO_SHORTCODE = /\{\{<\s*(youtube|vimeo)\s+(?:id=)?"?([\w-]+)"?\s*>\}\}/g;
const GIST = /<script[^<>]* src="(https:\/\/gist\.github\.com\/[\w/-]+)\.js"[^<>]*>\s*<\/script>/g;

export interface PostContext {
  fields: Fields;
  location: Location;
  title: string;
  publishedAt: string | undefined;
  notes: Set<string>;
}

/** Rewrites what only the old site's generator understood, and notes whatever is left. */
export function convertBody(text: string, context: PostContext): string {
  const { fields, location, notes } = context;
  const isJekyll = location.isJekyll || JEKYLL_SIGNS.test(withoutCode(text));
  let body = isJekyll ? expandLiquid(text, context) : text;
  if (isJekyll && !location.isHtml) body = fromKramdown(body, notes);

  body = outsideCode(body, (prose) => {
    const separator = fields.text("excerpt_separator");
    const converted = (separator ? prose.replace(separator, "<!--more-->") : prose)
      .replace(VIDEO_SHORTCODE, (_, site, id) => `https://${site === "vimeo" ? "vimeo.com" : "youtu.be"}/${id}`)
      .replace(GIST, '<p><a href="$1">$1</a></p>');
    for (const [tag] of converted.matchAll(TEMPLATE_TAG))
      notes.add(`Left as text: ${tag.replace(/\s+/g, " ").slice(0, 70)}`);
    return converted;
  });
  return body.replace(/^\s*\n/, "").trimEnd();
}
