import { BRACE } from "./code.ts";
import type { Syntax } from "./context.ts";
import { type Arguments, argumentsOf, separateBlocks } from "./embeds.ts";
import { pairedWidget, replacePairs, singleWidget } from "./widgets.ts";

const ESCAPED = /\{([{%])\/\*([\s\S]*?)\*\/([}%])\}/g;
const CALL = String.raw`\s*(\w+)\(((?:"[^"]*"|'[^']*'|\`[^\`]*\`|[^"'\`()])*)\)\s*`;
const SINGLE = new RegExp(String.raw`\{\{${CALL}\}\}`, "g");
const PAIRED = new RegExp(String.raw`\{%${CALL}%\}([\s\S]*?)\{%\s*end\s*%\}`, "g");

/**
 * Zola has no shortcodes of its own, so these are the ones that themes share. As in Zola, they count inside code too.
 */
export const zolaShortcodes: Syntax = {
  tags: new RegExp(String.raw`\{[{%]${CALL}[}%]\}`, "g"),

  fill: (text) =>
    text.replace(
      ESCAPED,
      (_, opening, call, closing) => `${BRACE}${opening === "{" ? BRACE : opening}${call}${closing}}`,
    ),

  expand(text, context) {
    const expanded = replacePairs(text, PAIRED, (name, given, inner) =>
      pairedWidget(name, callArguments(given), inner),
    );
    return separateBlocks(
      expanded.replace(SINGLE, (tag, name, given) => singleWidget(name, callArguments(given), context) ?? tag),
    );
  },
};

export function callArguments(written: string): Arguments {
  return argumentsOf(written.replace(/("[^"]*"|'[^']*'|`[^`]*`)|,/g, (_, quoted) => quoted ?? " "));
}
