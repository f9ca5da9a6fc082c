import type { Maths } from "./body/maths.ts";
import { Fields } from "./fields.ts";
import type { Site } from "./generators/generator.ts";
import type { Location } from "./location.ts";
import type { Project } from "./project.ts";
import type { Texts } from "./texts.ts";

const SWITCH = /^(?:(?:use|has|enable|include)[_-]?)?(?:maths?|mathjax\d?|katex|latex)(?:[_-]?(?:enabled?|support))?$/;
const LIBRARY =
  /<(?:script|link)\b[^<>]*(?:mathjax|katex)|\bMathJax\s*(?:=|\.Hub)|\/MathJax\.js\b|renderMathInElement/i;
const SINGLE_DOLLAR = /\[\s*(["'])\$\1\s*,\s*\1\$\1\s*\]|left["']?\s*:\s*(["'])\$\2/;
const PER_POST = /\b(?:if|with|when)\b.*\b(?:page|post|params?|extra|theme|site|config)\b.*(?:math|katex|latex)/i;
/** Plugins that take formulas out before Markdown is read, with single dollars among their delimiters. */
const PLUGIN =
  /remark-math|markdown-it-(?:katex|mathjax|texmath)|hexo-filter-mathjax|hexo-renderer-(?:pandoc|markdown-it-plus)|jekyll-spaceship/;
const TEMPLATE_FOLDERS = "_includes _layouts layouts templates themes src assets static js javascripts".split(" ");
const TEMPLATE = /(?<!\.min)\.(?:html?|liquid|njk|ejs|swig|pug|jade|astro|webc|jsx?)$/;
/** A library's own files mention every delimiter. */
const PASSED_OVER = /^(?:\.|node_modules$|exampleSite$|content$|libs?$|vendors?$|mathjax$|katex$)/i;
const PASSTHROUGH = "markup.goldmark.extensions.passthrough";
const MAX_TEMPLATES = 3000;

interface SiteMaths {
  isSwitchedOn: boolean;
  hasPlugin: boolean;
  /** The text of the templates that load MathJax or KaTeX, or that decide whether to. */
  templates: string;
}

/** Finds out which formulas the old site showed, from its configuration, its templates and a post's front matter. */
export class MathsSurvey {
  readonly #sites = new Map<string, SiteMaths>();

  /** Comes before `of`, for any file of the site. */
  async survey({ site, texts }: Location): Promise<void> {
    if (!site || this.#sites.has(site.project.folder)) return;
    const templates = await templatesAboutMaths(site, texts);
    this.#sites.set(site.project.folder, { ...(await texts.whenLoaded(() => settingsOf(site))), templates });
  }

  of(fields: Fields, { site }: Location, body: string): Maths {
    const {
      isSwitchedOn = false,
      hasPlugin = false,
      templates = "",
    } = (site && this.#sites.get(site.project.folder)) ?? {};
    const own = switchIn(fields);
    const loaders = LIBRARY.test(body) ? `${templates}\n${body}` : templates;
    const [isLoaded, hasDollars] = [LIBRARY.test(loaders), SINGLE_DOLLAR.test(loaders)];
    const isAsked = own ?? (isSwitchedOn || LIBRARY.test(body));
    const isEverywhere = own === undefined && isLoaded && !PER_POST.test(templates);
    return {
      isOn: hasPlugin || isAsked || (own === undefined && isLoaded),
      // MathJax and KaTeX leave single dollars off. A theme that is not in the folder nearly always turns them on.
      dollars: hasPlugin || (isAsked && (hasDollars || !isLoaded)) || (isEverywhere && hasDollars),
      shielded:
        hasPlugin || !site
          ? "all"
          : site.generator.shieldsDoubleDollars || site.config.isOn(`${PASSTHROUGH}.enable`)
            ? "double"
            : "none",
      inBackticks: templates.includes("math-code"),
    };
  }
}

function settingsOf({ project, config }: Site): Omit<SiteMaths, "templates"> {
  const passthrough = config.group(PASSTHROUGH);
  const theme = config.text("theme");
  const themeSettings = [`_config.${theme}.yml`, `themes/${theme}/_config.yml`].map((name) => project.text(name) ?? "");
  return {
    isSwitchedOn:
      passthrough.isOn("enable") ||
      [config, ...["params", "extra", "theme_config"].map((name) => config.group(name))].some(switchIn) ||
      themeSettings.some((text) => /^ *(?:math|mathjax|katex):\s+(?:#.*\s+)*(?:enabled?: +)?true/m.test(text)),
    hasPlugin:
      (passthrough.isOn("enable") && passthrough.list("delimiters.inline").includes("$")) ||
      ["package.json", "Gemfile"].some((name) => PLUGIN.test(project.text(name) ?? "")),
  };
}

async function templatesAboutMaths({ project, config }: Site, texts: Texts): Promise<string> {
  const theme = config.text("theme");
  // Jekyll keeps them beside the writing, wherever that is.
  const source = config.text("source");
  const names = TEMPLATE_FOLDERS.values()
    .map((folder) => (source && project.has(`${source}/${folder}`) ? `${source}/${folder}` : folder))
    .map((folder) => (folder === "themes" && theme && project.has(`themes/${theme}`) ? `themes/${theme}` : folder))
    .flatMap((folder) => templatesIn(project, folder))
    .take(MAX_TEMPLATES);
  const found: string[][] = [];
  for (const name of names) {
    const text = (await texts.whenLoaded(() => project.text(name))) ?? "";
    const isLoader = LIBRARY.test(text) || SINGLE_DOLLAR.test(text);
    found.push(isLoader ? [text] : (text.match(/^.{0,300}(?:math|katex|latex).*/gim) ?? []));
  }
  return found.flat().join("\n");
}

/** Undefined where no field speaks of maths. */
function switchIn(fields: Fields): boolean | undefined {
  const values = fields.names
    .filter((name) => SWITCH.test(name))
    .flatMap((name) => fields.text(name, `${name}.enable`, `${name}.enabled`) ?? []);
  return values.length > 0 ? values.some((value) => new Fields({ value }).isOn("value")) : undefined;
}

function* templatesIn(project: Project, folder: string): Generator<string> {
  for (const { name, kind } of project.list(folder)) {
    if (kind === "folder" && !PASSED_OVER.test(name)) yield* templatesIn(project, `${folder}/${name}`);
    else if (kind === "file" && TEMPLATE.test(name)) yield `${folder}/${name}`;
  }
}
