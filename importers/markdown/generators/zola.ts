import { basename } from "pathe";
import { zolaShortcodes } from "../body/zola-shortcodes.ts";
import { Fields } from "../fields.ts";
import { isUnder } from "../location.ts";
import { asciiSlug } from "../permalinks.ts";
import type { SiteGenerator } from "./generator.ts";

export const zola: SiteGenerator = {
  syntaxes: [zolaShortcodes],
  feeds: ["/atom.xml", "/rss.xml"],
  listFeed: "atom.xml",
  hasTranslations: true,

  recognise(project) {
    const config = new Fields(project.data("zola") ?? project.data("config"));
    if (!config.names.includes("base_url")) return;
    return {
      config,
      url: config.text("base_url"),
      contents: ["content"],
      machinery: ["templates", "themes", "static", "sass", config.text("output_dir") ?? "public"],
    };
  },

  complete: (own) => own.over(own.group("extra")),

  isPage: (_, { isAmongPages }, { date }) => isAmongPages || !date,

  isWithheld: (fields, file, tree) =>
    fields.isOff("render") ||
    tree.listsAbove(file).some((section) => section.isOn("draft")) ||
    file.site.config
      .list("ignored_content")
      .some((glob) => isUnder(`**/${glob}`, file.path, file.site.project.folder) || glob === basename(file.path)),

  permalink(fields, { site: { config }, sections, name, fullName, language, isList }) {
    const own = fields.text("path");
    if (own) return { pattern: own.replace(/\/?$/, "/") };
    const written = fields.text("slug") ?? (config.isOn("slugify.paths_keep_dates") ? fullName : name);
    const slug = (config.text("slugify.paths") ?? "on") === "on" ? asciiSlug(written) : written;
    const prefix = language && language !== (config.text("default_language") ?? "en") ? language : "";
    return {
      pattern: "/:path/:slug/",
      parts: { path: [prefix, ...sections].join("/"), slug: isList ? fullName : slug },
    };
  },
};
