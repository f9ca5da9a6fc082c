import { basename, dirname, join, parse, relative } from "pathe";
import { isInside } from "../files/folder.ts";
import type { Site } from "./generators/generator.ts";
import type { Location } from "./location.ts";
import { Project } from "./project.ts";
import { assumedSite } from "./site.ts";
import type { Texts } from "./texts.ts";

const DATED = /^(\d{4}-\d\d?-\d\d?)(?:[-_ ]+(.+))?$/;
const TELLING_FOLDER = /^(?:_posts|_drafts|_pages|content)$/;

export function locate(path: string, texts: Texts, configured?: Site): Location {
  const { root } = texts.folder;
  const { name: fileName, ext, dir } = parse(path);
  const all = path.split("/");
  const marker = all.findLastIndex((name) => TELLING_FOLDER.test(name));
  // The same whether the user names a whole site, or only its `_posts` or `content`.
  const segments = all.slice(marker > 0 ? marker - 1 : all.length - relative(root, path).split("/").length - 1);
  const folders = segments.slice(0, -1);
  const assume = (): Site | undefined =>
    marker > 0
      ? assumedSite(new Project(all.slice(0, marker).join("/") || "/", texts), all[marker] ?? "", DATED.test(fileName))
      : undefined;
  const site = configured && contentOf(configured, path) ? configured : assume();
  const content = (site && contentOf(site, path)) ?? root;

  const [stem, language] = splitLanguage(fileName, site);
  const [, indexDate, rest] = (site?.generator.hasDatedIndexes && DATED.exec(stem)) || [];
  const isBundle = /^_?index$/.test(rest ?? stem);
  const fullName = (isBundle ? basename(dir) : stem).normalize();
  const [, date = indexDate, name = fullName] = DATED.exec(fullName) ?? [];
  const sections = site ? relative(content, isBundle ? dirname(dir) : dir).split("/") : [];
  return {
    path,
    root,
    texts,
    place: relative(root, path),
    // A dated name is distinct by itself, so its folder may be renamed. Two blogs may well share an "about.md".
    source: `markdown:${segments.slice(date ? 1 : 0).join("/")}`.normalize(),
    site,
    content,
    sections: sections.filter(Boolean),
    fullName,
    name,
    date,
    language,
    isBundle,
    isList: stem === "_index",
    isHtml: /^\.html?$/i.test(ext),
    isStray: site !== configured && (configured?.contents.some((folder) => configured.project.has(folder)) ?? false),
    isDraft: [...folders, ...relative(root, dir).split("/")].some((folder) => /^_?drafts$/i.test(folder)),
    isAmongPages: folders.slice(1).some((folder) => /^_?pages?$/i.test(folder)),
  };
}

function contentOf({ project, contents }: Site, path: string): string | undefined {
  return contents.map((folder) => join(project.folder, folder)).find((folder) => isInside(folder, path));
}

function splitLanguage(fileName: string, site?: Site): [stem: string, language?: string] {
  const [, stem, language = ""] = /^(.+)\.([a-z]{2}(?:-[a-z]{2})?)$/i.exec(fileName) ?? [];
  if (!stem || !site?.generator.hasTranslations) return [fileName];
  const isTranslation = /^_?index$/.test(stem) || site.config.group("languages").names.includes(language);
  return isTranslation ? [stem, language] : [fileName];
}
