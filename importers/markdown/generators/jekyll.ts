import { basename } from "pathe";
import { kramdown } from "../body/kramdown.ts";
import { lenient } from "../body/lenient.ts";
import { liquid } from "../body/liquid.ts";
import { Fields } from "../fields.ts";
import { isUnder, type Location } from "../location.ts";
import { strictSlug } from "../permalinks.ts";
import type { Placed, SiteGenerator } from "./generator.ts";

const STYLES = new Map([
  ["date", "/:categories/:year/:month/:day/:title:output_ext"],
  ["pretty", "/:categories/:year/:month/:day/:title/"],
  ["ordinal", "/:categories/:year/:y_day/:title:output_ext"],
  ["none", "/:categories/:title:output_ext"],
]);
const MACHINERY = [
  "_site",
  "_includes",
  "_layouts",
  "vendor",
  "archetypes",
  "layouts",
  "public",
  "resources",
  "static",
  "themes",
];

export const jekyll: SiteGenerator = {
  syntaxes: [liquid, lenient, kramdown],
  feeds: ["/feed.xml", "/atom.xml", "/rss.xml"],
  splitsTermsAtSpaces: true,
  movesDates: true,
  shieldsDoubleDollars: true,

  recognise(project) {
    const values = project.data("_config");
    if (!values) return;
    const config = new Fields(values);
    const named = config.text("source");
    const source = named && project.has(named) ? named : ".";
    const collections = config.text("collections_dir");
    return {
      config,
      data: project.dataIn(`${source}/_data`, ["authors", "navigation"]),
      url: config.text("url"),
      basePath: config.text("baseurl"),
      contents: [...(collections ? [`${source}/${collections}`] : []), source],
      machinery: [...MACHINERY, `${source}/_includes`, `${source}/_layouts`],
    };
  },

  complete(own, file) {
    const defaults = file.site.config.groups("defaults").filter((each) => isInScope(each.group("scope"), file));
    return own.overAll(defaults.map((each) => each.group("values")));
  },

  isPage: (fields, file) => (file.isAmongPages || !isAmongPosts(file)) && fields.text("layout") !== "post",

  isWithheld(_, file) {
    const { site, path, content, sections } = file;
    const isIncluded = (name: string): boolean => site.config.list("include").includes(name);
    const isShown = (name: string): boolean =>
      /^(?!_)|^_(?:posts|drafts|pages)$/.test(name) ||
      site.config.isOn(`collections.${name.slice(1)}.output`) ||
      isIncluded(name);
    // A bare `_posts` folder may never have been Jekyll's, so only a configured site is held to its file names.
    const isMisnamed =
      !site.config.isEmpty &&
      (!isShown(basename(path)) || (collectionOf(file) === "posts" && !/^\d{2,4}-\d\d?-\d\d?-/.test(basename(path))));
    const isExcluded = site.config.list("exclude", /,/).some((pattern) => isUnder(pattern, path, content));
    return isMisnamed || !sections.every(isShown) || (isExcluded && !isIncluded(basename(path)));
  },

  permalink(fields, file, { categories = [] }) {
    const { name, fullName, sections } = file;
    const slug = fields.text("slug") ?? name;
    const parts = {
      title: slug.match(/[\p{L}\p{N}\p{M}._~!$&'()+,;=@]+/gu)?.join("-"),
      slug: strictSlug(slug),
      name: strictSlug(name),
      basename: fullName,
      path: [...sections.filter((folder) => !folder.startsWith("_")), fullName].join("/"),
      collection: collectionOf(file),
      categories: categories.join("/").toLowerCase(),
      slugified_categories: categories.map(strictSlug).join("/"),
      output_ext: ".html",
    };
    const pattern = fields.text("permalink") ?? configuredPattern(file);
    return { pattern: STYLES.get(pattern) ?? pattern, parts };
  },

  // Jekyll's hosts serve "about.html" as "about" too.
  spellings: (path) => [path.replace(/(?:\/index)?\.html$/, "")],
  feedId: (path) => path.replace(/\/$|\.html$/, ""),
  categories: ({ sections }) => sections.slice(0, Math.max(0, sections.indexOf("_posts"))),
};

function configuredPattern(file: Placed): string {
  const { config } = file.site;
  const style = config.text("permalink") ?? "date";
  const forPosts = STYLES.get(style) ?? style;
  const collection = collectionOf(file);
  const configured = config.text(`collections.${collection}.permalink`);
  if (configured || isAmongPosts(file)) return configured ?? forPosts;
  return `/${collection === "pages" ? "" : ":collection/"}:path${file.isBundle || forPosts.endsWith("/") ? "/" : ".html"}`;
}

function isAmongPosts({ sections }: Location): boolean {
  return sections.some((folder) => /^_(?:posts|drafts)$/.test(folder));
}

function collectionOf({ sections }: Location): string {
  return sections.findLast((folder) => folder.startsWith("_"))?.slice(1) ?? "pages";
}

function isInScope(scope: Fields, file: Location): boolean {
  const collection = collectionOf(file);
  return (
    (scope.text("type") ?? collection) === collection && isUnder(scope.text("path") ?? "", file.path, file.content)
  );
}
