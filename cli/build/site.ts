import { createHash } from "node:crypto";
import { mkdir, readdir, rm, writeFile } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import {
  type BuildOptions,
  type BuildResult,
  build as esbuild,
  type OutputFile,
  type Plugin,
  transform,
} from "esbuild";
import { FAMILY_NAMES, FONT_FAMILIES, FONT_STYLES, fontFile } from "../../src/core/font-families.ts";
import { packagePath } from "../paths.ts";
import { THEME_MODULE, themeAssets, themeModule } from "./themes.ts";

const BROWSERS = ["chrome123", "firefox120", "safari17.5"];
const STYLESHEETS = ["site.css", "maths.css", "blocks.css", "admin.css"];

// Safe because pages put ASSET_VERSION in each asset's URL, and shared chunks have a hash in their name.
// A web worker is bound by the policy of its own script, and not by its page's.
const ASSET_HEADERS = `/assets/*
  Cache-Control: public, max-age=31536000, immutable
  X-Content-Type-Options: nosniff
/assets/transfer-worker.js
  Content-Security-Policy: default-src 'none'; script-src 'self'; connect-src 'self'
`;

const SHARED = {
  absWorkingDir: packagePath(),
  bundle: true,
  splitting: true,
  format: "esm",
  minify: true,
  write: false,
  metafile: true,
  logLevel: "silent",
} satisfies BuildOptions;

const builtInThemes: Plugin = {
  name: "built-in-themes",
  setup(build) {
    build.onResolve({ filter: THEME_MODULE }, ({ path }) => ({ path, namespace: "theme" }));
    build.onLoad({ filter: THEME_MODULE, namespace: "theme" }, ({ path }) => ({ contents: themeModule(path) }));
  },
};

/** The editor shares the renderer's `Refusal`s, whose reasons are plain text, so it needs none of the readers' phrases. */
const withoutPhrases: Plugin = {
  name: "without-phrases",
  setup(build) {
    build.onLoad({ filter: /locales[\\/]en\.json$/ }, () => ({ contents: "{}", loader: "json" }));
  },
};

type Bundle = BuildResult<{ write: false; metafile: true }>;

/** Builds the static files into `assets/` and the Worker into `worker/`, both inside `folder`. Gives their sources. */
export async function buildSite(folder: string): Promise<string[]> {
  const assets = await bundleAssets(resolve(folder, "assets", "assets"));
  const fonts = await copyFonts(resolve(folder, "assets", "assets", "fonts"));
  const staticFiles = [...assets.outputFiles, ...fonts.outputFiles];
  const worker = await bundleWorker(resolve(folder, "worker"), fingerprint(staticFiles));
  for (const part of ["assets", "worker"]) await rm(join(folder, part), { recursive: true, force: true });
  for (const { path, contents } of [...staticFiles, ...worker.outputFiles]) await write(path, contents);
  for (const [path, text] of themeAssets()) {
    const minified =
      path.endsWith(".css") && (await transform(text, { loader: "css", minify: true, target: BROWSERS }));
    await write(join(folder, "assets", "assets", path), minified ? minified.code : text);
  }
  await write(join(folder, "assets", "_headers"), ASSET_HEADERS);
  return Object.keys({ ...assets.metafile.inputs, ...fonts.metafile.inputs, ...worker.metafile.inputs });
}

async function bundleAssets(outdir: string): Promise<Bundle> {
  const names = await readdir(packagePath("client"));
  const entries = names.filter((name) => STYLESHEETS.includes(name) || /(?<!\.d)\.ts$/.test(name));
  return esbuild({
    ...SHARED,
    entryPoints: entries.map((name) => packagePath("client", name)),
    outdir,
    loader: { ".woff2": "file" },
    plugins: [withoutPhrases],
    target: BROWSERS,
  });
}

function copyFonts(outdir: string): Promise<Bundle> {
  const entryPoints = FAMILY_NAMES.flatMap((name) =>
    FONT_FAMILIES[name].subsets.flatMap((subset) =>
      FONT_STYLES.map((style) => `@fontsource-variable/${name}/files/${fontFile(name, subset, style)}`),
    ),
  );
  return esbuild({ ...SHARED, entryPoints, outdir, entryNames: "[name]", loader: { ".woff2": "copy" } });
}

/** Each dynamic import becomes a module of its own, which workerd compiles only when a request needs it. */
function bundleWorker(outdir: string, assetVersion: string): Promise<Bundle> {
  return esbuild({
    ...SHARED,
    entryPoints: [packagePath("src", "index.ts")],
    outdir,
    platform: "neutral",
    conditions: ["workerd", "worker", "browser"],
    mainFields: ["module", "main"],
    plugins: [builtInThemes],
    external: ["node:*", "cloudflare:*"],
    define: { ASSET_VERSION: JSON.stringify(assetVersion) },
    // Each byte adds to the start-up, even unused. Function names stay, so that a logged stack trace can be read.
    minify: false,
    minifySyntax: true,
    minifyWhitespace: true,
    sourcemap: true,
    sourcesContent: false,
  });
}

function fingerprint(files: OutputFile[]): string {
  const hash = createHash("sha256");
  for (const file of files) hash.update(basename(file.path)).update(file.contents);
  return hash.digest("hex").slice(0, 10);
}

async function write(path: string, contents: string | Uint8Array): Promise<void> {
  await mkdir(dirname(path), { recursive: true });
  await writeFile(path, contents);
}
