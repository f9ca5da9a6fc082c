import { canonicalTimeZone } from "../../src/core/time.ts";
import { Fields } from "./fields.ts";
import { astro } from "./generators/astro.ts";
import { eleventy } from "./generators/eleventy.ts";
import type { Settings, Site, SiteGenerator } from "./generators/generator.ts";
import { hexo } from "./generators/hexo.ts";
import { hugo } from "./generators/hugo.ts";
import { jekyll } from "./generators/jekyll.ts";
import { zola } from "./generators/zola.ts";
import type { Project } from "./project.ts";

/** Hexo names its configuration as Jekyll does, and Zola as Hugo does, so the more particular test comes first. */
const GENERATORS = [astro, eleventy, hexo, jekyll, zola, hugo];

export function siteAt(project: Project): Site | undefined {
  for (const generator of GENERATORS) {
    const settings = generator.recognise(project);
    if (settings) return siteOf(generator, project, settings);
  }
}

/** Posts without their configuration follow the defaults of the generator that names its folder as theirs is named. */
export function assumedSite(project: Project, folder: string, isDated: boolean): Site {
  const isHexo = !isDated && /[\\/]source$/.test(project.folder);
  const generator = folder === "content" ? hugo : isHexo ? hexo : jekyll;
  const contents = [generator === hugo ? folder : "."];
  return siteOf(generator, project, { config: new Fields(), contents, machinery: [] });
}

function siteOf(generator: SiteGenerator, project: Project, { url: written = "", ...settings }: Settings): Site {
  const url = URL.parse(written.replace(/^\/\//, "https://"));
  const base = settings.basePath ?? url?.pathname ?? "";
  return {
    ...settings,
    generator,
    project,
    data: settings.data ?? new Fields(),
    origin: url && /^https?:$/.test(url.protocol) ? url.origin : "",
    basePath: `/${URL.parse(base)?.pathname ?? base}`.replace(/^\/+/, "/").replace(/\/+$/, ""),
    timeZone: canonicalTimeZone(settings.config.text("timezone") ?? ""),
  };
}
