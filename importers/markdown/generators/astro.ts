import { basename, join } from "pathe";
import { Fields } from "../fields.ts";
import { isHome, looksLikePost } from "../location.ts";
import { literals } from "../project.ts";
import type { Placed, SiteGenerator } from "./generator.ts";

const ROUTES = "src/pages";

export const astro: SiteGenerator = {
  syntaxes: [],
  feeds: ["/rss.xml"],
  hasTranslations: true,

  recognise(project) {
    const script = project.script("astro.config");
    if (script === undefined) return;
    const collections = project.script("src/content.config") ?? project.script("src/content/config") ?? "";
    const loaded = literals(collections, "base").filter((base) => !/^(?:\.\/)?src\b/.test(base));
    return {
      config: new Fields(),
      url: literals(script, "site")[0],
      basePath: literals(script, "base")[0],
      contents: [ROUTES, "src/content", "src/data", "src", ...loaded, "content"],
      machinery: ["public", "dist", "src/layouts", "src/components"],
    };
  },

  isPage: (_, file, { date }) => (file.isAmongPages && !isRoute(file)) || !looksLikePost(file, date),

  // A collection's loader may well take a folder that begins with an underscore.
  isWithheld: (_, file) =>
    [...(isRoute(file) ? file.sections : []), basename(file.path)].some((name) => name[0] === "_"),

  permalink(_, file) {
    if (isRoute(file)) return { pattern: isHome(file) ? "/" : `/${[...file.sections, file.fullName].join("/")}/` };
  },
};

/** Only a file in `src/pages` has its URL from its path. A collection's URLs come from the site's code. */
function isRoute({ content, site }: Placed): boolean {
  return content === join(site.project.folder, ROUTES);
}
