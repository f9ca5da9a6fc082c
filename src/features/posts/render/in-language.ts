import type { PhraseKey, Words } from "../../../core/i18n/words.ts";
import { escapeXml } from "../../../core/text/xml.ts";
import { sizesInLanguage } from "../../files/size.ts";

/** The labels that the renderer asks for with `data-phrase`, by the English that its earlier versions stored. */
const LABELS = {
  "Back to the text": "prose.backToText",
  "Linked image": "prose.linkedImage",
  Done: "prose.taskDone",
  "To do": "prose.taskOpen",
  Table: "prose.table",
} as const satisfies Record<string, PhraseKey>;

export type Label = (typeof LABELS)[keyof typeof LABELS];

const LABEL_KEYS = new Map<string, Label>(
  Object.entries(LABELS).flatMap(([english, key]) => [
    [` data-phrase="${key}"`, key],
    [` aria-label="${english}"`, key],
  ]),
);

/** Most posts have none of these, and are then only searched for them. */
const MARKS = ["data-phrase=", "data-size=", "callout-", "aria-label=", ' video" width='];
/**
 * In stored HTML, a "<" outside a tag is escaped, and so is a quotation mark inside a value. So this matches no text,
 * such as a sample of code, and skips over values that hold "<" or ">".
 */
const OPENING_TAG = /<([a-z]\w*)((?: [\w:-]+(?:="[^"]*")?)+)>/g;
const CALLOUT = / class="(?:[^"]* )?callout-(note|tip|important|warning|caution)[ "]/;

/** Stored HTML holds no language. This gives a post's the words that Flyleaf adds, as it is shown. */
export function inLanguage(html: string, words: Words): string {
  if (!MARKS.some((mark) => html.includes(mark))) return html;
  return sizesInLanguage(html, words).replace(OPENING_TAG, (tag, name: string, attributes: string) =>
    MARKS.some((mark) => attributes.includes(mark)) ? `<${name}${labelled(name, attributes, words)}>` : tag,
  );
}

function labelled(tagName: string, attributes: string, words: Words): string {
  // A player's own title follows its size. Earlier versions put it before, with an English default.
  if (tagName === "iframe") return attributes.replace(/( title="(?:YouTube|Vimeo)) video(" width=)/, "$1$2");

  const kind = CALLOUT.exec(attributes)?.[1];
  const title = kind ? ` data-title="${escapeXml(words.t(`prose.${kind}` as PhraseKey))}"` : "";
  const labels = attributes.replace(/ (?:data-phrase|aria-label)="[^"]*"/, (mark) => {
    const key = LABEL_KEYS.get(mark);
    // Writers can label the parts of a drawing too, and those labels are their own words.
    const isFlyleafs = key && (mark.includes("data-phrase") || /^(?:a|div|input)$/.test(tagName));
    return isFlyleafs ? ` aria-label="${escapeXml(words.t(key))}"` : mark;
  });
  return labels + title;
}
