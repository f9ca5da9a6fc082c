import { extname, join, relative } from "pathe";
import { Failure } from "../failure.ts";
import type { Child } from "../files/folder.ts";
import { readJson, readToml, readYaml } from "./data-formats.ts";
import { Fields } from "./fields.ts";
import { asFailure, type Texts } from "./texts.ts";

const DATA_EXTENSIONS = ["toml", "yaml", "yml", "json"];
const SCRIPT_EXTENSIONS = ["js", "mjs", "cjs", "ts", "mts"];
const SCRIPT_COMMENT = /^\s*\/\/.*|^\s*\/\*[\s\S]*?\*\//gm;

/** The files of a folder that may be a generator's project. Nothing outside the import is read, and nothing is run. */
export class Project {
  readonly folder: string;
  readonly #texts: Texts;

  constructor(folder: string, texts: Texts) {
    this.folder = folder;
    this.#texts = texts;
  }

  has(name: string): boolean {
    return this.#texts.folder.has(join(this.folder, name));
  }

  /** The files and folders in one of its folders. Symbolic links are not among them. */
  list(folder: string): Child[] {
    try {
      return this.#texts.folder.list(join(this.folder, folder)).filter(({ kind }) => kind !== "link");
    } catch (error) {
      asFailure(error);
      return [];
    }
  }

  /** Undefined where the file is missing, too large or not text. */
  text(name: string): string | undefined {
    return this.#texts.text(join(this.folder, name));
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
    const path = paths.find((each) => this.#texts.folder.file(each));
    if (!path) return;
    const text = this.#texts.read(path) ?? "";
    try {
      if (text instanceof Failure) throw text;
      return ({ ".toml": readToml, ".json": readJson }[extname(path)] ?? readYaml)(text);
    } catch (error) {
      throw new Failure(`${relative(this.#texts.folder.root, path)} cannot be read. ${asFailure(error).message}`);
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
