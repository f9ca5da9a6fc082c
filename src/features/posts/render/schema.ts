import type { Schema } from "hast-util-sanitize";
import { HTTPS, INLINE_IMAGE, LINK_SCHEMES, PIXELS, RELATIVE, WEB } from "./allowed.ts";

const CLASSES = [
  /^align(?:left|right|center|wide|full)$/,
  /^has-text-align-(?:left|right|center|justify|start|end)$/,
  /^(?:gallery|columns|column|cover|callout|button|embed|task|small|lead|tex)$/,
  /^callout-(?:note|tip|important|warning|caution)$/,
  /^text-(?:uppercase|lowercase|capitalize)$/,
  /^(?:footnotes|footnote-ref|footnote-backref)$/,
  /^language-[\w+#.-]{1,30}$/,
];
const TAGS = `p a em strong code li ul ol h1 h2 h3 h4 h5 h6 br img pre blockquote td tr th table thead tbody tfoot
  caption colgroup col div span section aside hr figure figcaption picture source video audio track iframe details
  summary dl dt dd b i u s del ins abbr cite q dfn kbd samp var mark small sub sup time address bdi bdo ruby rt rp wbr
  input`;

/**
 * Iframes pass with only their `src` and size, for `placeEmbeds` to replace. The only comment left by now is the "more" break.
 */
export const SAFE_MARKUP: Schema = {
  tagNames: TAGS.split(/\s+/),
  strip: ["script", "style", "template", "head", "title", "select", "noembed", "noframes"],
  allowComments: true,
  ancestors: { summary: ["details"], source: ["video", "audio", "picture"], track: ["video", "audio"] },
  clobber: [],
  attributes: {
    "*": [["className", ...CLASSES], "id", "title", "lang", ["dir", "ltr", "rtl", "auto"]],
    a: ["href", "hrefLang", ["rel", "nofollow", "sponsored", "ugc", "me", "noreferrer"], ["target", "_blank"]],
    img: [["src", WEB, RELATIVE, INLINE_IMAGE], "srcSet", "sizes", "alt", ["width", PIXELS], ["height", PIXELS]],
    video: [
      ["src", HTTPS, RELATIVE],
      ["poster", HTTPS, RELATIVE],
      ["width", PIXELS],
      ["height", PIXELS],
      "loop",
      "muted",
    ],
    audio: [["src", HTTPS, RELATIVE], "loop"],
    source: [["src", HTTPS, RELATIVE], "srcSet", "sizes", "media", "type"],
    track: [["src", HTTPS, RELATIVE], "kind", "srcLang", "label", "default"],
    iframe: [["src", WEB, RELATIVE], "width", "height"],
    input: ["checked"],
    ol: ["start", "reversed", ["type", "1", "a", "A", "i", "I"]],
    li: ["value"],
    td: ["colSpan", "rowSpan"],
    th: ["colSpan", "rowSpan", "scope", "abbr"],
    col: ["span"],
    colgroup: ["span"],
    blockquote: ["cite"],
    q: ["cite"],
    time: ["dateTime"],
    del: ["dateTime"],
    ins: ["dateTime"],
    details: ["open"],
  },
  protocols: { href: LINK_SCHEMES, cite: ["http", "https"] },
  required: {
    input: { type: "checkbox", disabled: true },
    video: { controls: true, playsInline: true, preload: "metadata" },
    audio: { controls: true, preload: "none" },
  },
};
