import type { Root } from "hast";
import { toHtml } from "hast-util-to-html";

/** In what `toHtml` writes, text holds no `<` and a value no quotation mark, so each match is a whole tag. */
const TAG = /<([^">]*(?:"[^"]*"[^">]*)*)>/g;

/**
 * HTML in which every `<` starts a tag. Feeds and pages find tags in stored HTML by patterns, which a value such as
 * `title="<input"` would otherwise mislead.
 */
export function serialise(tree: Root): string {
  return toHtml(tree, { characterReferences: { useNamedReferences: true } })
    .replace(TAG, (_, inside: string) => `<${inside.replaceAll("<", "&lt;").replaceAll(">", "&gt;")}>`)
    .trim();
}
