// Many mail programs drop a stylesheet, so each element carries its own style. The sheet only adds the dark colours.
import type { ElementContent } from "hast";
import { classesOf, isTag } from "../../../features/posts/render/tree.ts";

export const SERIF = "Charter,Georgia,serif";
export const SANS = "-apple-system,Segoe UI,Helvetica,Arial,sans-serif";
export const COLOURS = { ink: "#211e1b", soft: "#67615a", raised: "#f5f2ec", line: "#e5e0d7" };

const { soft, raised, line } = COLOURS;
const MONO = "Menlo,Consolas,monospace";
const SPACED = "margin:0 0 20px";
const BOX = `${SPACED};padding:16px 20px 1px;border-radius:6px;background:${raised}`;
const heading = (size: number): string => `margin:32px 0 12px;font-size:${size}px;line-height:1.25`;
const CELL = `padding:8px 12px;border-bottom:1px solid ${line}`;

export const buttonStyle = (accent: string): string =>
  `display:inline-block;padding:12px 24px;border-radius:6px;background:${accent};color:#fff;font:600 16px/1.4 ${SANS};text-decoration:none`;

/** Colours of code, by highlight.js's names. They are those of the site's stylesheet. */
const CODE_COLOURS = {
  "#5a626c": "comment quote",
  "#b01e3c": "keyword doctag template-tag deletion",
  "#17663a": "string regexp addition name selector-tag",
  "#0b55ad": "number literal attr attribute meta link",
  "#6a36bd": "title section selector-class selector-id",
  "#8f4300": "type built_in symbol variable bullet",
};

/** The classes `ink`, `soft`, `raised`, `line` and `accent` say which colour an element has. */
export const darkStyles = (accent: string): string =>
  "@media (prefers-color-scheme:dark){.ink{background:#171615!important;color:#e9e5de!important}" +
  ".soft{color:#a8a299!important}.raised{background:#262421!important}.line{border-color:#45413c!important}" +
  `.accent{color:${accent}!important}}`;

export interface Palette {
  accent: string;
  /** The side on which lines begin. */
  start: "left" | "right";
}

type Style = [css: string, darkClass?: string];

/** By tag, and then by class. A class's style follows the tag's, so it wins. */
function stylesFor({ accent, start }: Palette): Record<string, Style | undefined> {
  const edge = (colour: string): Style => [`border-${start}:3px solid ${colour}`];
  const code = Object.entries(CODE_COLOURS).flatMap(([colour, names]) =>
    names.split(" ").map((name) => [`.hljs-${name}`, [`color:${colour}`]]),
  );
  return {
    p: [SPACED],
    h2: [heading(25)],
    h3: [heading(21)],
    h4: [heading(18)],
    h5: [heading(17)],
    h6: [heading(16)],
    a: [`color:${accent}`, "accent"],
    ul: [`${SPACED};padding:0;padding-${start}:28px`],
    ol: [`${SPACED};padding:0;padding-${start}:28px`],
    dl: [SPACED],
    dt: ["font-weight:bold"],
    blockquote: [`${SPACED};padding-${start}:20px;border-${start}:3px solid ${line};font-style:italic`, "line"],
    hr: [`margin:32px 0;border:0;border-top:1px solid ${line}`, "line"],
    img: ["max-width:100%;height:auto;border:0;vertical-align:middle"],
    // It stays light in the dark too, so that its colours need no second set.
    pre: [
      `${SPACED};padding:16px;border-radius:6px;background:${raised};color:${COLOURS.ink};font:14px/1.5 ${MONO};white-space:pre-wrap;direction:ltr;text-align:left`,
    ],
    code: [`font-family:${MONO};font-size:.85em`],
    table: [`${SPACED};width:100%;border-collapse:collapse;font:15px/1.4 ${SANS}`],
    th: [`${CELL};text-align:${start}`, "line"],
    td: [CELL, "line"],
    ".mail-figure": [`${SPACED};text-align:center`],
    ".mail-caption": [`margin:8px 0;color:${soft};font:14px/1.5 ${SANS}`, "soft"],
    ".mail-link": [
      `display:block;padding:20px;border-radius:6px;background:${raised};font:600 16px/1.4 ${SANS};text-align:center;text-decoration:none`,
      "raised",
    ],
    ".mail-fold": [BOX, "raised"],
    ".mail-title": [`margin-bottom:8px;font:600 15px/1.5 ${SANS}`],
    ".mail-maths": ["font-family:Cambria Math,Cambria,Times New Roman,serif;unicode-bidi:isolate;direction:ltr"],
    ".mail-note-mark": [`color:${soft};font:12px/0 ${SANS}`, "soft"],
    ".formula": [`${SPACED};display:block;text-align:center`],
    ".block-file": [`padding:8px 12px 12px;border:1px solid ${line};border-radius:6px`, "line"],
    ".callout": [BOX, "raised"],
    ".callout-note": edge(soft),
    ".callout-tip": edge("#1c6638"),
    ".callout-important": edge(accent),
    ".callout-warning": edge("#b07a10"),
    ".callout-caution": edge("#b3261e"),
    ".button": [buttonStyle(accent)],
    ".task": ["list-style:none"],
    ".toc": [`font:15px/1.6 ${SANS}`],
    ".footnotes": ["font-size:15px"],
    ".lead": ["font-size:21px"],
    ".small": ["font-size:15px"],
    ".has-text-align-center": ["text-align:center"],
    ".has-text-align-left": ["text-align:left"],
    ".has-text-align-right": ["text-align:right"],
    ...Object.fromEntries(code),
  };
}

/** Replaces the classes with styles. It changes the nodes that it is given. */
export function inlineStyles(nodes: ElementContent[], palette: Palette): void {
  const styles = stylesFor(palette);
  function walk(children: ElementContent[], parent?: ElementContent): void {
    for (const node of children) {
      if (node.type !== "element") continue;
      const isNested =
        (node.tagName === "code" && isTag(parent, "pre")) || (/^[ou]l$/.test(node.tagName) && isTag(parent, "li"));
      const own = [isNested ? "" : node.tagName, ...classesOf(node).map((name) => `.${name}`)].flatMap((key) =>
        styles[key] ? [styles[key]] : [],
      );
      const darkClasses = classesOf(node).includes("button") ? [] : own.flatMap(([, name]) => name || []);
      node.properties.style = own.map(([css]) => css).join(";") || undefined;
      node.properties.className = darkClasses.length > 0 ? darkClasses : undefined;
      walk(node.children, node);
    }
  }
  walk(nodes);
}

/** The owner's colour, moved toward black or white until text in it can be read on the other. */
export function readableAccent(colour: string, paper: "light" | "dark"): string {
  const channels = [1, 3, 5].map((start) => Number.parseInt(colour.slice(start, start + 2), 16));
  const target = paper === "light" ? 0 : 255;
  for (let share = 0; ; share += 0.05) {
    const mixed = channels.map((value) => Math.round(value + (target - value) * share));
    const [red = 0, green = 0, blue = 0] = mixed.map((value) => ((value / 255 + 0.055) / 1.055) ** 2.4);
    const luminance = 0.2126 * red + 0.7152 * green + 0.0722 * blue;
    // These give a contrast of 4.5 on the raised paper of each.
    if (paper === "light" ? luminance <= 0.155 : luminance >= 0.27) return `#${Uint8Array.from(mixed).toHex()}`;
  }
}
