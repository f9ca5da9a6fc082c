// The grammar that Liquid and Nunjucks share.
import { BRACE } from "./code.ts";
import { dropComment, type PostContext } from "./context.ts";
import { closedNames } from "./widgets.ts";

const RAW = /\{%-?\s*raw\s*-?%\}([\s\S]*?)\{%-?\s*endraw\s*-?%\}/g;

export const COMMENT = /\{%-?\s*comment\s*-?%\}[\s\S]*?\{%-?\s*endcomment\s*-?%\}|\{%-?\s*#[\s\S]*?%\}/g;
export const TAG = /\{%-?\s*(\w+)(?!\w)([^{}]*?)-?%\}/g;
export const TEMPLATE_TAG = /(?<!\{)\{%(?!-?\s*end)[^{}]*%\}|\{\{(?![<%])[^{}]*\}\}/g;

export function pairedTagsIn(text: string): RegExp {
  const names = closedNames(text, /\{%-?\s*end(\w+)/g);
  return new RegExp(String.raw`\{%-?\s*(${names})(?!\w)((?:[^%]|%(?!\}))*?)-?%\}([\s\S]*?)\{%-?\s*end\1\s*-?%\}`, "g");
}

export function shieldRaw(text: string): string {
  return text.replace(RAW, (_, raw: string) => raw.replaceAll("{", BRACE));
}

/** A heading's `{#id}` and a shell's `${#list}` open none. */
export function withoutNunjucksComments(text: string, { notes }: PostContext): string {
  return shieldRaw(text).replace(/(?<!\$)\{#(?![^\s#]*\})[\s\S]*?#\}/g, () => dropComment(notes));
}
