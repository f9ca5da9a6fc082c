import { parse as parseToml, TomlError } from "smol-toml";
import { parseDocument } from "yaml";
import { Failure } from "../../failure.ts";

const OPENING = /^\s*(---|\+\+\+)[ \t]*\n/;
const CLOSING = { "---": /^(?:---|\.\.\.)[ \t]*$/m, "+++": /^\+\+\+[ \t]*$/m };

/** Front matter, by field names in lower case. Where a method takes several names, the first with a value wins. */
export class Fields {
  readonly #values: Map<string, unknown>;

  constructor(values: object) {
    this.#values = new Map(Object.entries(values).map(([name, value]) => [name.toLowerCase(), value]));
  }

  get isEmpty(): boolean {
    return this.#values.size === 0;
  }

  text(...names: string[]): string | undefined {
    return names.map((name) => scalar(this.#values.get(name))).find(Boolean);
  }

  /** A list may be written as one string, whose items `separator` divides. */
  list(name: string, separator: RegExp): string[] {
    const value = this.#values.get(name);
    const items = Array.isArray(value) ? value.flat() : (scalar(value)?.split(separator) ?? []);
    return items.flatMap((item) => scalar(item) ?? []);
  }
}

export function splitFrontMatter(text: string): { fields: Fields; body: string } {
  const opening = OPENING.exec(text);
  if (!opening) return { fields: new Fields({}), body: text };
  const fence = opening[1] === "---" ? "---" : "+++";
  const rest = text.slice(opening[0].length);
  const closing = CLOSING[fence].exec(rest);
  if (!closing) throw new Failure(`Its front matter has no closing ${fence} line.`);

  // Blank lines in place of the opening make the parsers count lines as the file does.
  const source = opening[0].replace(/[^\n]/g, "") + rest.slice(0, closing.index);
  const values = fence === "---" ? readYaml(source) : readToml(source);
  return { fields: new Fields(values), body: rest.slice(closing.index + closing[0].length) };
}

/** The failsafe schema leaves every value a string, so that a title of 1.10 or a tag of 007 stays as typed. */
function readYaml(source: string): object {
  const document = parseDocument(source, { schema: "failsafe", customTags: ["null"], uniqueKeys: false });
  const [error] = document.errors;
  if (error) throw new Failure(`Its YAML front matter is invalid: ${error.message.replace(/:?\n.*/s, "")}.`);
  let values: unknown;
  try {
    values = document.toJS() ?? {};
  } catch (cause) {
    throw new Failure(`Its YAML front matter is invalid: ${(cause as Error).message}.`);
  }
  if (values && typeof values === "object" && !Array.isArray(values)) return values;
  throw new Failure('Its front matter is not a list of "name: value" lines.');
}

function readToml(source: string): object {
  try {
    return parseToml(source);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    throw new Failure(`Its TOML front matter is invalid at line ${error.line}: ${error.message.replace(/\n.*/s, "")}.`);
  }
}

function scalar(value: unknown): string | undefined {
  if (value instanceof Date) return value.toISOString();
  return value === undefined || typeof value === "object" ? undefined : String(value).trim() || undefined;
}
