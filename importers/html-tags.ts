import { isHtmlTag } from "../src/features/posts/render/stray-tags.ts";

const names = (list: string): Set<string> => new Set(list.split(/\s+/));

export const BLOCK_TAGS = names(
  `address article aside blockquote caption center col colgroup dd details div dl dt fieldset figcaption figure footer
  form h1 h2 h3 h4 h5 h6 header hr legend li main nav ol p pre section summary table tbody td tfoot th thead tr ul`,
);

export const VOID_TAGS = names("area base br col embed hr img input link meta param source track wbr");

/** Without attributes and without their other half, these do nothing, so the writer was talking about them. */
const MENTIONED = names(
  `address area article base body button data dir embed footer form head header html iframe img input label link main map
  menu meta nav object option output param section source time track var`,
);
const MAYBE_TAG = /<(\/?)([a-z][\w:.-]*)([^<>]*)>/gi;

/**
 * Tells a post's tags from what was typed between angle brackets: `List<B>`, `a<b and c>d`, `<name>…</name>` or "after
 * `<head>`". A browser hid those, but the writer meant them to be read. `rest` is what follows the name.
 */
export function typedTagsIn(html: string): (spelled: string, rest: string) => boolean {
  let seen: Set<string> | undefined;
  const has = (role: "opened" | "closed" | "styled", name: string): boolean => {
    seen ??= new Set(
      html.matchAll(MAYBE_TAG).flatMap(([, slash, spelled = "", rest = ""]) => {
        const each = spelled.toLowerCase();
        if (slash) return [`closed ${each}`];
        return /\s(?:class|style|id|data-[\w-]+)=/i.test(rest)
          ? [`opened ${each}`, `styled ${each}`]
          : [`opened ${each}`];
      }),
    );
    return seen.has(`${role} ${name}`);
  };
  return (spelled, rest) => {
    const name = spelled.toLowerCase();
    const isPaired = (): boolean => has("opened", name) && has("closed", name);
    // Word's tags have a colon, and custom elements a hyphen.
    if (/[:-]/.test(name)) return !isPaired() && !/=|\/$/.test(rest) && !name.startsWith("o:");
    if (!isHtmlTag(name)) return has("opened", name) && !has("styled", name) && name !== "xml";
    if (/^[abiqsu]$/.test(name)) return rest ? /^\s+[^\s/][^=]*$/.test(rest) : spelled !== name && !isPaired();
    return !rest && MENTIONED.has(name) && !isPaired();
  };
}
