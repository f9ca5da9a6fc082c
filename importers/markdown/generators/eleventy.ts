import { dirname, join, parse, relative } from "pathe";
import { liquid } from "../body/liquid.ts";
import { Fields } from "../fields.ts";
import { isHome, isUnder, looksLikePost } from "../location.ts";
import { asciiSlug } from "../permalinks.ts";
import { literals, type Project } from "../project.ts";
import type { Placed, SiteGenerator } from "./generator.ts";

const CONFIG_FILES = [".eleventy", "eleventy.config", ".config/eleventy"];
/** Stands for a value that a script works out. No permalink can be made from it. */
const COMPUTED = "{{ computed }}";
const FILE_DATE = /^(?:git )?(?:last modified|created)$/i;
const DATE_PARTS: Record<string, string> = {
  "%Y": ":year",
  "%m": ":month",
  "%d": ":day",
  yyyy: ":year",
  YYYY: ":year",
  MM: ":month",
  LL: ":month",
  dd: ":day",
  DD: ":day",
};

export const eleventy: SiteGenerator = {
  syntaxes: [liquid],
  feeds: ["/feed.xml", "/feed/feed.xml"],

  hasDatedIndexes: true,

  recognise(project) {
    const script = CONFIG_FILES.map((name) => project.script(name)).find((text) => text !== undefined);
    if (script === undefined) return;
    const folder = (name: string, usual: string): string =>
      literals(script, name).findLast((each) => project.has(each) || name !== "input") ??
      new RegExp(String.raw`set${name}Directory\(\s*["']([^"']+)`, "i").exec(script)?.[1] ??
      usual;
    const input = folder("input", /--input[= ]([\w./-]+)/.exec(project.text("package.json") ?? "")?.[1] ?? ".");
    const [includes, layouts, data] = ["includes", "layouts", "data"].map((name) =>
      join(input, folder(name, `_${name}`)),
    );
    const site = ["metadata", "site", "meta"].map((name) => dataAt(project, `${data}/${name}`, "url").text("url"));
    const ignored = [".eleventyignore", ...(/setUseGitIgnore\(\s*false/.test(script) ? [] : [".gitignore"])]
      .flatMap((name) => project.text(name)?.match(/^[^\s#!].*/gm) ?? [])
      .concat([...script.matchAll(/\bignores\.add\(\s*["']([^"']+)/g)].map(([, glob = ""]) => glob));
    return {
      config: new Fields({
        markdownTemplateEngine: /\bmarkdownTemplateEngine\W+(\w+)/.exec(script)?.[1],
        includes,
        data,
        ignored: ignored.map((glob) => glob.trim()),
      }),
      url: site.find((url) => url?.startsWith("http")),
      basePath: literals(script, "pathPrefix")[0],
      contents: [input],
      machinery: [includes, layouts, data, folder("output", "_site")].flatMap((each) =>
        each && each !== input ? each : [],
      ),
    };
  },

  complete(own, file) {
    const inherited = dataFilesOf(file).map((stem) => dataAt(file.site.project, stem, "permalink"));
    const fields = own.overAll(inherited);
    const computed = fields.text("eleventycomputed.permalink");
    // A folder's tags gather its files into a collection, and are no topics.
    const collections = ["post", "posts", ...inherited.flatMap((data) => data.list("tags"))];
    return new Fields({
      tags: own.list("tags", /,/).filter((tag) => !collections.includes(tag)),
      ...(computed && { permalink: computed }),
      ...(FILE_DATE.test(fields.text("date") ?? "") && { date: undefined }),
    }).over(fields);
  },

  variable(name, fields, { project, config }) {
    const [, file, path] = /^([\w-]+)\.(.+)/.exec(name) ?? [];
    if (!path || fields.text(name.toLowerCase())) return fields.text(name.toLowerCase());
    const stem = `${config.text("data")}/${file}`;
    const written = /^\w+$/.test(path) ? literals(project.script(stem) ?? "", path) : [];
    return new Fields(project.data(stem)).text(path.toLowerCase()) ?? (written.length === 1 ? written[0] : undefined);
  },

  isPage: (_, file, { date }) => file.isAmongPages || !looksLikePost(file, date),

  isWithheld: (fields, { path, site }) =>
    fields.text("permalink") === "false" ||
    site.config.list("ignored").some((glob) => isUnder(glob, path, site.project.folder)),

  permalink(fields, file) {
    const written = fields.text("permalink");
    if (written === "false") return { pattern: "" };
    if (!written)
      return {
        pattern: isHome(file)
          ? "/"
          : `/${[...file.sections, file.fullName].join("/")}/`.replace(/\/([^/]+)\/\1\/$/, "/$1/"),
      };
    const pattern = written.replace(
      /\{\{(.*?)\}\}/g,
      (tag, expression: string) => evaluate(expression, fields, file) ?? tag,
    );
    return /\{[{%]/.test(pattern) ? undefined : { pattern: pattern.replace(/(?<=^|\/)index\.html$/, "") };
  },
};

/** The stems of the data files that apply to a file, outermost first: `posts/posts`, and last the file's own. */
function dataFilesOf({ path, content, site }: Placed): string[] {
  const folders = relative(content, dirname(path)).split("/").filter(Boolean);
  const stems = folders.map((name, index) => join(content, ...folders.slice(0, index + 1), name));
  return [...stems, join(dirname(path), parse(path).name)]
    .map((stem) => relative(site.project.folder, stem))
    .flatMap((stem) => [stem, `${stem}.11tydata`]);
}

/** Of a script, only one plain string can be known, and whether it marks drafts. */
function dataAt(project: Project, stem: string, property: string): Fields {
  const script = (property === "url" || stem.endsWith(".11tydata") ? project.script(stem) : undefined) ?? "";
  const isNamed = new RegExp(String.raw`\b${property}\b`).test(script);
  const isOff = new RegExp(String.raw`\b${property}["']?\s*:\s*false\b`).test(script);
  return new Fields({
    ...(isNamed && { [property]: isOff ? "false" : (literals(script, property)[0] ?? COMPUTED) }),
    ...(/\bdraft["']?\s*:\s*true\b/.test(script) && { draft: true }),
  }).over(new Fields(project.data(stem)));
}

function evaluate(expression: string, fields: Fields, { name, sections }: Placed): string | undefined {
  const [subject = "", ...filters] = expression.split("|").map((part) => part.trim());
  if (/^(?:page\.)?date$/.test(subject)) {
    const format = /^date\b.*?["'](.*)["']/.exec(filters.join("|"))?.[1];
    const pattern = format?.replace(/%\w|[a-z]+/gi, (part) => DATE_PARTS[part] ?? "{{");
    return pattern?.includes("{{") ? undefined : pattern;
  }
  const known = new Map([
    ["page.fileSlug", name],
    ["page.filePathStem", `/${[...sections, name].join("/")}`],
  ]);
  const value = known.get(subject) ?? fields.text(subject.toLowerCase());
  if (value === undefined || filters.length === 0) return value;
  return filters.every((filter) => /^slug(?:ify)?$/.test(filter))
    ? asciiSlug(value.replace(/['’]/g, "").replaceAll("&", " and "))
    : undefined;
}
