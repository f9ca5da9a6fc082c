import type Turndown from "turndown";

/** How much is done to keep text from being read as markup. Each is tried only if the one before gave other HTML. */
export const CAUTIONS = ["light", "escaped", "tagged"] as const;
export type Caution = (typeof CAUTIONS)[number];

const KEPT = "u sub sup mark kbd abbr del ins small cite q span samp var dfn time bdi bdo ruby rt rp".split(" ");
const LINE_START = /^(?:[-+](?= |$)|-(?=-)|[=>]|#(?=#{0,5}(?: |$)))/;
const LIGHT = /[\\*`]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|<(?=[a-z/!?])|&(?=#?\w+;)|~(?=~)/giu;
const THOROUGH = /[\\*`_[\]<&~|{#]|!$|(?<=:\/?)\/|(?<=www)\.|(?<=\w)@/gi;

/** An element's own tags around Markdown. */
export function inTags(content: string, node: Element): string {
  const empty = (node.cloneNode() as Element).outerHTML;
  const end = empty.lastIndexOf("</");
  return end < 0 ? empty : empty.slice(0, end) + content + empty.slice(end);
}

const isEmphasis = (node: Element): boolean => node.matches("strong, b, em, i, s");
const isPlainLink = (link: Element): boolean =>
  link.hasAttribute("href") && link.getAttributeNames().every((name) => name === "href" || name === "title");

/** Whether Markdown would make this link of its text alone. */
function isBare(link: Element): boolean {
  const [href, text] = [link.getAttribute("href"), link.textContent];
  const isWhole = href === text && /^https?:\/\//.test(text);
  const isImplied = (/^www\./.test(text) && href?.replace(/^https?:\/\//, "") === text) || href === `mailto:${text}`;
  return link.attributes.length + link.childElementCount === 1 && (isWhole || isImplied);
}

/** A new line cannot stand at a block's edge or after another, or in a heading or a cell. */
function needsTag(br: Element): boolean {
  const isBlank = (node: Node | null): boolean => !node || node.nodeName === "BR";
  return isBlank(br.previousSibling) || !br.nextSibling || br.closest("h1, h2, h3, h4, h5, h6, td, th") !== null;
}

/** How words, links and emphasis are written. */
export function textSpellings(turndown: Turndown, caution: Caution, lineBreaks: boolean): void {
  turndown.escape = (text) =>
    text
      .replace(caution === "light" ? LIGHT : THOROUGH, "\\$&")
      .replaceAll("\u00A0", caution === "light" ? "$&" : "&nbsp;")
      .replace(LINE_START, "\\$&")
      .replace(/^(\d+)([.)])(?= |$)/, "$1\\$2");
  turndown
    .addRule("break", { filter: "br", replacement: (_, br) => (needsTag(br) ? "<br>" : lineBreaks ? "\n" : "  \n") })
    .addRule("strike", { filter: "s", replacement: (text) => `~~${text}~~` })
    .addRule("tags", {
      filter: (node) =>
        KEPT.includes(node.localName) ||
        (node.matches("a") && !isPlainLink(node)) ||
        (node.matches("img") && node.getAttributeNames().some((name) => !/^(?:src|alt|title)$/.test(name))) ||
        (isEmphasis(node) && (caution === "tagged" || node.hasAttributes())),
      replacement: inTags,
    })
    .addRule("bare link", {
      filter: (node) => caution === "light" && node.matches("a") && isBare(node),
      replacement: (_, link) => link.textContent,
    })
    .addRule("dollar", {
      filter: (node) => node.matches("span") && !node.hasAttributes() && /^\$+$/.test(node.innerHTML),
      replacement: (_, node) => node.textContent.replaceAll("$", "\\$&"),
    });
}
