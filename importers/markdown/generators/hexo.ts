import { basename } from "pathe";
import { hexoTags } from "../body/hexo-tags.ts";
import { lenient } from "../body/lenient.ts";
import { Fields } from "../fields.ts";
import { isUnder, type Location } from "../location.ts";
import { literally } from "../wording.ts";
import type { Placed, SiteGenerator } from "./generator.ts";

const OWN_SETTINGS = ["source_dir", "public_dir", "new_post_name", "post_asset_folder"];

export const hexo: SiteGenerator = {
  syntaxes: [lenient, hexoTags],
  feeds: ["/atom.xml", "/rss2.xml"],
  movesDates: true,

  recognise(project) {
    const values = project.data("_config");
    const config = new Fields(values);
    const isHexo =
      OWN_SETTINGS.some((name) => config.names.includes(name)) ||
      project.has("scaffolds") ||
      /"hexo"\s*:/.test(project.text("package.json") ?? "");
    if (!values || !isHexo) return;
    return {
      config,
      url: config.text("url"),
      basePath: config.text("root"),
      contents: [config.text("source_dir") ?? "source"],
      machinery: ["scaffolds", "themes", "scripts", config.text("public_dir") ?? "public"],
    };
  },

  isPage: (_, file) => !isAmongPosts(file),

  isWithheld(_, file) {
    const { site, path, content, sections } = file;
    const isListed = (name: string): boolean => site.config.list(name).some((glob) => isUnder(glob, path, content));
    const isHidden = [...sections.slice(isAmongPosts(file) ? 1 : 0), basename(path)].some((name) => name[0] === "_");
    return (isHidden && !isListed("include")) || isListed("exclude") || isListed("ignore");
  },

  permalink(fields, file, { title = "", categories = [] }) {
    const { config } = file.site;
    const own = fields.text("permalink");
    if (!isAmongPosts(file)) {
      return { pattern: own ?? [...file.sections, file.fullName + (file.isBundle ? "/" : ".html")].join("/") };
    }
    const defaults = config.group("permalink_defaults");
    const slug = fields.text("slug") ?? slugOf(file);
    const parts = {
      // Any field may be a placeholder, such as the `abbrlink` that a plugin writes into each post.
      ...Object.fromEntries(
        [...defaults.names, ...fields.names].map((name) => [name, fields.text(name) ?? defaults.text(name)]),
      ),
      title: slug,
      name: basename(slug),
      post_title: slugize(title).toLowerCase(),
      category: categories.map(slugize).join("/") || (config.text("default_category") ?? "uncategorized"),
    };
    return { pattern: own ?? config.text("permalink") ?? ":year/:month/:day/:title/", parts };
  },

  spellings: (path) => [path.replace(/(?:\/index)?\.html$/, "")],
};

function isAmongPosts({ sections }: Location): boolean {
  return /^_(?:posts|drafts)$/.test(sections[0] ?? "");
}

/** A post's path below `_posts`, less what `new_post_name` puts around the title. */
function slugOf({ site, sections, fullName, isBundle }: Placed): string {
  const path = [...sections.slice(1), fullName, ...(isBundle ? ["index"] : [])].join("/");
  const pattern = (site.config.text("new_post_name") ?? ":title")
    .replace(/\.\w+$/, "")
    .split(/(:[a-z_]*[a-z])/)
    .map((part) =>
      part === ":title"
        ? "(.+)"
        : /^:(?:i_)?(?:year|month|day)$/.test(part)
          ? "\\d+"
          : part[0] === ":"
            ? "[^/]+?"
            : literally(part),
    );
  return new RegExp(`^${pattern.join("")}$`).exec(path)?.[1] ?? path;
}

function slugize(text: string): string {
  return text
    .split(/[\s!-/:-@[-`{-~]+/)
    .filter(Boolean)
    .join("-");
}
