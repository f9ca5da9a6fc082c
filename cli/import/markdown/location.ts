import { basename, parse, relative, sep } from "node:path";

const DATED = /^(\d{4}-\d\d?-\d\d?)(?:[-_ ]+(.+))?$/;
const JEKYLL_FOLDER = /^_(?:posts|drafts|pages)$/;

/** What a file's path says about it. */
export interface Location {
  source: string;
  /** The name of the file, or of its bundle, without the date. */
  name: string;
  date?: string;
  isHtml: boolean;
  isJekyll: boolean;
  isDraft: boolean;
  isPage: boolean;
}

export function locate(path: string, root: string): Location {
  const segments = fromSiteFolder(path, root);
  const folders = segments.slice(0, -1);
  const { name: stem, ext, dir } = parse(path);
  const fullName = stem === "index" ? basename(dir) : stem;
  const [, date, name = fullName] = DATED.exec(fullName) ?? [];
  return {
    // A dated name is distinct by itself, so its folder may be renamed. Two blogs may well share an "about.md".
    source: `markdown:${segments.slice(date ? 1 : 0).join("/")}`.normalize(),
    name: name.normalize(),
    date,
    isHtml: ext.toLowerCase() === ".html",
    isJekyll: folders.some((folder) => JEKYLL_FOLDER.test(folder)),
    isDraft: [...folders, ...relative(root, dir).split(sep)].some((folder) => /^_?drafts$/i.test(folder)),
    isPage: folders.slice(1).some((folder) => /^_?pages?$/i.test(folder)),
  };
}

/** The same whether the user names a whole site, or only its `_posts` or `content`. */
function fromSiteFolder(path: string, root: string): string[] {
  const segments = path.split(sep);
  const content = segments.findLastIndex((name) => JEKYLL_FOLDER.test(name) || name === "content");
  const rootIndex = segments.length - relative(root, path).split(sep).length - 1;
  return segments.slice(content > 0 ? content - 1 : rootIndex);
}
