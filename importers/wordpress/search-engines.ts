import type { SearchFields } from "../entry.ts";
import { plainLine } from "../plain-text.ts";
import type { Blog } from "./blog.ts";
import { type Item, meta } from "./item.ts";

/** The custom fields of Yoast, Rank Math, All in One SEO and SEOPress. */
const TITLES = ["_yoast_wpseo_title", "rank_math_title", "_aioseo_title", "_aioseop_title", "_seopress_titles_title"];
const DESCRIPTIONS = [
  "_yoast_wpseo_metadesc",
  "rank_math_description",
  "_aioseo_description",
  "_aioseop_description",
  "_seopress_titles_desc",
];
const CANONICALS = [
  "_yoast_wpseo_canonical",
  "rank_math_canonical_url",
  "_aioseop_custom_link",
  "_seopress_robots_canonical",
];
const NOINDEX: [name: string, value: RegExp][] = [
  ["_yoast_wpseo_meta-robots-noindex", /^1$/],
  ["rank_math_robots", /"noindex"/],
  ["_aioseop_noindex", /^on$/],
  ["_seopress_robots_index", /^yes$/],
];
/** Each plugin's placeholders, such as `%%title%%`, `%title%` and `#post_title`. */
const VARIABLE = /%%([a-z][\w-]*)%%|%([a-z][a-z_]+(?:\([^()]*\))?)%|#((?:post|site|separator|current|author)_\w+)/g;

export function searchFieldsOf(item: Item, blog: Blog, notes: Set<string>): SearchFields {
  const first = (names: string[]): string => plainLine(names.map((name) => meta(item, name)).find(Boolean) ?? "");
  const values = new Map([
    ...["title", "post_title"].map((name) => [name, item.title] as const),
    ...["sitename", "sitetitle", "site_title"].map((name) => [name, blog.title] as const),
    ...["sep", "separator_sa"].map((name) => [name, "–"] as const),
    ["page", ""],
  ]);

  function filled(template: string): string | undefined {
    // Placeholders alone say no more than Flyleaf does by itself.
    if (!/[\p{L}\p{N}]/u.test(template.replace(VARIABLE, ""))) return undefined;
    const text = template.replace(
      VARIABLE,
      (whole, yoast, rankMath, other) => values.get(yoast ?? rankMath ?? other) ?? whole,
    );
    if (text.search(VARIABLE) < 0) return text.replace(/ +/g, " ").trim();
    notes.add("Left out: a title or description for search engines that a plugin filled in");
    return undefined;
  }

  return {
    seoTitle: filled(first(TITLES)),
    seoDescription: filled(first(DESCRIPTIONS)),
    canonicalUrl: first(CANONICALS) || undefined,
    noindex: NOINDEX.some(([name, value]) => value.test(meta(item, name))) || undefined,
  };
}
