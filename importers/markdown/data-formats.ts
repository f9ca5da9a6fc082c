import { parse as parseToml, TomlError } from "smol-toml";
import { parseDocument } from "yaml";
import { Failure } from "../failure.ts";

/** The failsafe schema leaves every value a string, so that a title of 1.10 or a tag of 007 stays as typed. */
export function readYaml(source: string): unknown {
  const options = { schema: "failsafe", uniqueKeys: false, merge: true };
  const document = parseDocument(source, { ...options, customTags: ["null"] });
  try {
    if (document.errors[0]) throw document.errors[0];
    return document.toJS() ?? {};
  } catch (error) {
    throw new Failure(`Its YAML is invalid: ${(error as Error).message.replace(/:?\n.*/s, "")}.`);
  }
}

export function readToml(source: string): unknown {
  try {
    return parseToml(source);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    throw new Failure(`Its TOML is invalid at line ${error.line}: ${error.message.replace(/\n.*/s, "")}.`);
  }
}

export function readJson(source: string): unknown {
  try {
    return JSON.parse(source);
  } catch (error) {
    throw new Failure(`Its JSON is invalid: ${(error as Error).message.replace(/\s+/g, " ")}.`);
  }
}
