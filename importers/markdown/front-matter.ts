import { Failure } from "../failure.ts";
import type { SourceFile } from "../files/folder.ts";
import { readJson, readToml, readYaml } from "./data-formats.ts";
import { Fields } from "./fields.ts";
import { readFile } from "./texts.ts";

const OPENING = /^\s*(---|\+\+\+)[ \t]*\n/;
const CLOSING = { "---": /^(?:---+|\.\.\.)[ \t]*$/m, "+++": /^\+\+\+[ \t]*$/m };
/** Hexo lets a file leave out the opening rule, and the braces of JSON. */
const UNOPENED =
  /^(?=[\w-]+:)(?=(?:(?!---).*\n)*?(?:title|date): )(?:(?:[\w-]+ ?:.*|[ \t#-].*|)\n)+?---+[ \t]*(?:\n|$)/;
const BARE_JSON = /^(?:;;;\n)?(\s*"[\s\S]*?)\n;;;+[ \t]*(?:\n|$)/;
const JSON_OPENING = /^\s*\{\s*"/;
const JSON_TOKEN = /"(?:[^"\\\n]|\\.)*"|[{}]/g;

export interface Document {
  fields: Fields;
  body: string;
  warning?: string;
}

export async function readDocument(file: SourceFile): Promise<Document> {
  const { text, warning } = await readFile(file);
  const { values, body } = JSON_OPENING.test(text) ? splitJson(text) : splitFenced(text);
  if (typeof values !== "object" || Array.isArray(values)) {
    throw new Failure('Its front matter is not a list of "name: value" lines.');
  }
  const fields = new Fields(values);
  return { fields: fields.over(fields.group("params")), body, warning };
}

function splitFenced(text: string): { values: unknown; body: string } {
  const opening = OPENING.exec(text);
  if (!opening) return splitUnopened(text);
  const fence = opening[1] === "---" ? "---" : "+++";
  const rest = text.slice(opening[0].length);
  const closing = CLOSING[fence].exec(rest);
  if (!closing) throw new Failure(`Its front matter has no closing ${fence} line.`);

  // Blank lines in place of the opening make the parsers count lines as the file does.
  const source = opening[0].replace(/[^\n]/g, "") + rest.slice(0, closing.index);
  const values = fence === "---" ? readYaml(source) : readToml(source);
  return { values, body: rest.slice(closing.index + closing[0].length) };
}

function splitUnopened(text: string): { values: unknown; body: string } {
  const json = BARE_JSON.exec(text);
  if (json) return { values: readJson(`{${json[1]}}`), body: text.slice(json[0].length) };
  const yaml = UNOPENED.exec(text.trimStart())?.[0];
  return yaml
    ? { values: readYaml(yaml.replace(/-+\s*$/, "")), body: text.trimStart().slice(yaml.length) }
    : { values: {}, body: text };
}

function splitJson(text: string): { values: unknown; body: string } {
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(JSON_TOKEN)) {
    if (token === "{") depth++;
    if (token === "}" && --depth === 0)
      return { values: readJson(text.slice(0, index + 1)), body: text.slice(index + 1) };
  }
  throw new Failure("Its front matter has no closing brace.");
}
