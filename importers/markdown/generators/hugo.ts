import { relative } from "pathe";
import { lenient } from "../body/lenient.ts";
import { shortcodes } from "../body/shortcodes.ts";
import { Fields } from "../fields.ts";
import { isUnder } from "../location.ts";
import { urlize } from "../permalinks.ts";
import type { Placed, SiteGenerator } from "./generator.ts";

const CONFIG_FILES = ["hugo", "config", "config/_default/hugo", "config/_default/config"];
const CONFIG_PARTS = ["permalinks", "menu", "menus", "params", "markup", "languages", "module"];

export const hugo: SiteGenerator = {
  syntaxes: [shortcodes, lenient],
  feeds: ["/index.xml"],
  listFeed: "index.xml",
  hasTranslations: true,
  hasRelativeAliases: true,

  recognise(project) {
    const files = CONFIG_FILES.map((name) => project.data(name)).filter(Boolean);
    if (files.length === 0) return;
    const config = files
      .reduce<Fields>((all, each) => all.over(new Fields(each)), new Fields())
      .over(project.dataIn("config/_default", CONFIG_PARTS));
    const mounts = config.groups("module.mounts").filter((mount) => mount.text("target") === "content");
    return {
      config,
      url: config.text("baseurl"),
      contents: [
        ...config.group("languages").names.flatMap((language) => config.text(`languages.${language}.contentdir`) ?? []),
        ...mounts.flatMap((mount) => mount.text("source") ?? []),
        config.text("contentdir") ?? "content",
      ],
      machinery: ["_site", "_vendor", "vendor", "archetypes", "layouts", "public", "resources", "static", "themes"],
    };
  },

  complete(own, file, tree) {
    const cascades = [file.site.config, ...tree.listsAbove(file)].flatMap((fields) => fields.groups("cascade"));
    return own.overAll(cascades.filter((values) => isTarget(values, file)));
  },

  isPage: (fields, { isAmongPages, sections, date }) =>
    isAmongPages ||
    (sections.length === 0 &&
      !date &&
      ["tags", "tag", "categories", "category", "taxonomies.tags"].every((name) => fields.list(name).length === 0)),

  isWithheld: (fields, file, tree) =>
    tree.isInBundle(file) ||
    file.site.config.list("ignorefiles").some((pattern) => isIgnored(pattern, file)) ||
    fields.isOn("headless") ||
    /^(?:never|link|false)$/.test(fields.text("build.render", "_build.render") ?? ""),

  permalink(fields, file, { title = "" }) {
    const { fullName, sections, site } = file;
    const slug = fields.text("slug");
    const parts = Object.entries({
      section: sections[0] ?? "",
      sections: sections.join("/"),
      title,
      slug: slug ?? title,
      filename: fullName,
      contentbasename: fullName,
      slugorfilename: slug ?? fullName,
      slugorcontentbasename: slug ?? fullName,
    });
    const keepsCase = site.config.isOn("disablepathtolower");
    return {
      pattern: fields.text("url", "permalink") ?? configuredPattern(file),
      parts: Object.fromEntries(parts.map(([name, value]) => [name, urlize(value, keepsCase)])),
    };
  },
};

function configuredPattern(file: Placed): string {
  const { config, project } = file.site;
  const section = file.sections[0]?.toLowerCase() ?? "/";
  const configured = file.isList ? undefined : config.text(`permalinks.page.${section}`, `permalinks.${section}`);
  const pattern = configured ?? "/:sections/:slugorfilename/";
  const main = config.text("defaultcontentlanguage")?.toLowerCase() ?? "en";
  const owners = config.group("languages").names.filter((each) => {
    const folder = config.text(`languages.${each}.contentdir`);
    return folder && isUnder(folder, file.path, project.folder);
  });
  const language = file.language ?? (owners.includes(main) ? main : (owners[0] ?? main));
  const prefix = config.isOn("defaultcontentlanguageinsubdir") || language !== main ? `/${language}/` : "";
  return prefix + (config.isOn("uglyurls") ? pattern.replace(/\/?$/, ".html") : pattern);
}

/** A pattern of Go's that JavaScript cannot read is taken to match: publishing by mistake cannot be undone. */
function isIgnored(pattern: string, { path, site }: Placed): boolean {
  try {
    const ignored = new RegExp(pattern.replace(/^\(\?i\)/, ""), pattern.startsWith("(?i)") ? "i" : "");
    return ignored.test(`/${relative(site.project.folder, path)}`);
  } catch {
    return true;
  }
}

function isTarget(values: Fields, { path, content }: Placed): boolean {
  const target = values.group("target").over(values.group("_target"));
  return (target.text("kind") ?? "page").includes("page") && isUnder(target.text("path") ?? "", path, content);
}
