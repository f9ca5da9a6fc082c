import type { ElementContent } from "hast";
import { defaultTreeAdapter } from "parse5";
import { parseWith } from "../../src/features/posts/render/parse.ts";
import { isTag } from "../../src/features/posts/render/tree.ts";
import { typedTagsIn, VOID_TAGS } from "../html-tags.ts";

/** More than the renderer takes, since most wrappers are dropped before it sees them. */
const MAX_DEPTH = 400;
const BRACKET =
  /<!--.*?-->|<(script|style|svg|math)\b.*?<\/\1>|<!\[(?:if|endif)[^<>]*>|<\?xml:[^<>]*>|<(\/?)([a-z][\w:-]*)((?:\s(?:=\s*"[^"]*"|=\s*'[^']*'|[^<>]){0,4000}?)?\/?)>|</gis;

class TooDeep extends Error {}

/** The nodes that a browser would build, or nothing if they nest without end. */
export function parseBody(html: string): ElementContent[] | undefined {
  let depth = 0;
  const treeAdapter = {
    ...defaultTreeAdapter,
    onItemPush(): void {
      if (++depth > MAX_DEPTH) throw new TooDeep();
    },
    onItemPop(): void {
      depth--;
    },
  };
  try {
    const root = parseWith(asMeant(html), treeAdapter).children.find((node) => isTag(node, "html"));
    return root?.children.find((node) => isTag(node, "body"))?.children ?? [];
  } catch (error) {
    if (!(error instanceof TooDeep)) throw error;
    return undefined;
  }
}

/** Keeps `0<n<20`, `List<T>` and `<?php` as text, and closes XHTML's `<a name="top"/>`, which HTML leaves open. */
function asMeant(html: string): string {
  const isTyped = typedTagsIn(html);
  return html.replace(BRACKET, (bracket, _, slash: string, spelled: string | undefined, rest: string) => {
    if (spelled === undefined) return bracket === "<" ? "&lt;" : bracket;
    const name = spelled.toLowerCase();
    const closesItself = !slash && /(?:^|["'\s])\/$/.test(rest);
    if (isTyped(spelled, rest)) return `&lt;${bracket.slice(1)}`;
    return closesItself && !VOID_TAGS.has(name) ? `${bracket.slice(0, -2)}></${name}>` : bracket;
  });
}
