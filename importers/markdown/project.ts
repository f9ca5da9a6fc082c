import { existsSync, readdirSync } from "node:fs";
import { extname, join, relative } from "node:path";
import { Failure } from "../failure.ts";
import { readJson, readToml, readYaml } from "./data-formats.ts";
import { Fields } from "./fields.ts";
import { isUnreadable, readFile } from "./front-matter.ts";
import { fileInside } from "./inside.ts";

const DATA_EXTENSIONS = ["toml", "yaml", "yml", "json"];
const SCRIPT_EXTENSIONS = ["js", "mjs", "cjs", "ts", "mts"];
const SCRIPT_COMMENT = /^\s*\/\/.*|^\s*\/\*[\s\S]*?\*\//gm;

/** The files of a folder that may be a generator's project. Nothing outside `root` is read, and nothing is run. */
export class Project {
  readonly folder: string;
  readonly #root: string;

  constructor(folder: string, root: string) {
    this.folder = folder;
    this.#root = root;
  }

  has(name: string): boolean {
    return existsSync(join(this.folder, name));
  }

  /** The files and folders in one of its folders. Symbolic links are not among them. */
  list(folder: string): { name: string; isFolder: boolean }[] {
    try {
      return readdirSync(join(this.folder, folder), { withFileTypes: true })
        .filter((child) => !child.isSymbolicLink())
        .map((child) => ({ name: child.name, isFolder: child.isDirectory() }));
    } catch {
      return [];
    }
  }

  /** Undefined where the file is missing, too large or not text. */
  text(name: string): string | undefined {
    const path = fileInside(this.#root, join(this.folder, name));
    try {
      return path && readFile(path).text;
    } catch (error) {
      if (!isUnreadable(error)) throw error;
    }
  }

  /** The text of a JavaScript or TypeScript file, without its lines of comments. */
  script(stem: string): string | undefined {
    return SCRIPT_EXTENSIONS.values()
      .map((extension) => this.text(`${stem}.${extension}`)?.replace(SCRIPT_COMMENT, ""))
      .find((text) => text !== undefined);
  }

  /** The configuration decides what was public and where, so the import cannot go on without understanding it. */
  data(stem: string): unknown {
    const paths = DATA_EXTENSIONS.map((extension) => join(this.folder, `${stem}.${extension}`));
    const path = paths.find((each) => fileInside(this.#root, each));
    if (!path) return;
    try {
      const read = { ".toml": readToml, ".json": readJson }[extname(path)] ?? readYaml;
      return read(readFile(path).text);
    } catch (error) {
      throw isUnreadable(error) ? new Failure(`${relative(this.#root, path)} cannot be read. ${error.message}`) : error;
    }
  }

  /** Several data files of one folder, each under its name. */
  dataIn(folder: string, names: string[]): Fields {
    return new Fields(Object.fromEntries(names.map((name) => [name, this.data(`${folder}/${name}`)])));
  }
}

/** The plain strings that a script gives to a property, as in `input: "src"`. */
export function literals(script: string, property: string): string[] {
  const assignment = new RegExp(String.raw`\b${property}["']?\s*:\s*(["'\`])((?:(?!\1|\$\{).)*)\1\s*(?:[,}]|$)`, "gm");
  return [...script.matchAll(assignment)].map(([, , value = ""]) => value);
}
