// Part of `npm run check`. Biome finds circles among files, but not among folders, and sees no further than one import.
import { existsSync, globSync, readFileSync } from "node:fs";
import { posix } from "node:path";

/** Each floor of `src/` may import itself and those after it. */
const FLOORS = ["app", "features", "core"];
const IMPORT = /\b(?:from |import |import\(|declare module )"(\.[^"]+)"/g;

/** For each feature, the features that it imports, each with one file that does. */
type FeatureGraph = Map<string, Map<string, string>>;

const floorOf = (path: string): number => FLOORS.findIndex((floor) => path.startsWith(`src/${floor}/`));
const featureOf = (path: string): string | undefined => /^src\/features\/([^/]+)\//.exec(path)?.[1];

/** A sentence for each broken rule. `sources` has the text of each file in `src/`, by its path. Types count too. */
function importFaults(sources: Map<string, string>): string[] {
  const faults: string[] = [];
  const graph: FeatureGraph = new Map();
  for (const [path, text] of sources) {
    if (floorOf(path) < 0 && path !== "src/index.ts") faults.push(`${path} is in none of ${FLOORS.join(", ")}.`);
    for (const [, specifier = ""] of text.matchAll(IMPORT)) {
      const target = posix.join(posix.dirname(path), specifier);
      if (target.startsWith("src/") && floorOf(target) < floorOf(path))
        faults.push(`${path} imports upward: ${target}.`);
      if (target.startsWith("importers/")) faults.push(`${path} imports ${target}, which is not for the Worker.`);
      const [from, to] = [featureOf(path), featureOf(target)];
      if (from && to && from !== to) graph.set(from, (graph.get(from) ?? new Map()).set(to, path));
    }
  }
  return [...faults, ...circlesIn(graph)];
}

function circlesIn(graph: FeatureGraph): string[] {
  const circles: string[] = [];
  const visited = new Set<string>();
  function visit(feature: string, trail: { feature: string; step: string }[]): void {
    const start = trail.findIndex((earlier) => earlier.feature === feature);
    const steps = trail.slice(start).map(({ step }) => step);
    if (start >= 0) circles.push(`Features import each other in a circle: ${steps.join(", and ")}.`);
    if (visited.has(feature)) return;
    visited.add(feature);
    for (const [next, path] of graph.get(feature) ?? [])
      visit(next, [...trail, { feature, step: `${path} imports ${next}` }]);
  }
  for (const feature of graph.keys()) visit(feature, []);
  return circles;
}

/** What `import type` names is gone from a bundle, and what any other import names is in it. */
const BUNDLED = /^(?:import|export) (?!type )(?:[^;"]*? from )?"([^"]+)"|\bimport\(\s*"([^"]+)"/gm;
const NOT_FOR_BROWSERS = /^(?:node:|(?:zod|hono|drizzle-orm)(?:\/|$))/;

/** The importers run in a browser too, with all that they bring along from `src/`. */
function browserFaults(entries: string[]): string[] {
  const faults: string[] = [];
  const reached = new Set(entries);
  for (const path of reached) {
    for (const [, plain, late] of readFileSync(path, "utf8").matchAll(BUNDLED)) {
      const specifier = plain ?? late ?? "";
      const target = specifier.startsWith(".") ? posix.join(posix.dirname(path), specifier) : undefined;
      if (NOT_FOR_BROWSERS.test(specifier) || target?.startsWith("cli/"))
        faults.push(`${path} imports ${target ?? specifier}, which the importers may not bring to a browser.`);
      // tsc does not follow an import whose path is cast to a string.
      else if (target && !existsSync(target)) faults.push(`${path} imports ${target}, which is not there.`);
      else if (target?.endsWith(".ts")) reached.add(target);
    }
  }
  return faults;
}

const pathsAt = (glob: string): string[] => globSync(glob).map((path) => path.replaceAll("\\", "/"));
const sources = new Map(pathsAt("src/**/*.{ts,tsx}").map((path) => [path, readFileSync(path, "utf8")]));
const faults = [...importFaults(sources), ...browserFaults(pathsAt("importers/**/*.ts"))];
for (const fault of faults) console.error(fault);
if (faults.length > 0) process.exitCode = 1;
