import { decodeHTML, decodeHTMLAttribute } from "entities";
import { isHtmlTag } from "../../src/features/posts/render/stray-tags.ts";
import { BLOCK_TAGS, typedTagsIn, VOID_TAGS } from "../html-tags.ts";

/** What a reader can get from a post. */
export interface Contents {
  /** With a line for each block. */
  text: string;
  /** As written, with their entities, since some plugins show those as typed. */
  code: string[];
  formulas: string[];
  /** Titles and alt texts. */
  labels: string[];
  images: string[];
  links: string[];
  embeds: string[];
}

const TOKEN = /<!--(?:(?!<!--).)*?-->|<(\/?)([a-z][\w:.-]*)((?:=\s*"[^"]*"|=\s*'[^']*'|[^<>]){0,4000}?)>/gis;
const ATTRIBUTE = /([\w:-]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+))/g;
const UNSEEN_TAG = /^(?:script|style|template|title|head|xml|button|select|noscript|noembed|metadata)$/;
/** Also the controls that Ghost draws on its cards, and the copy of a formula that KaTeX draws beside the MathML. */
const UNSEEN_ATTRIBUTE =
  /\shidden(?:[\s=]|$)|display\s*:\s*none|class="[^"]*(?:katex-html|kg-(?:\w+-player"|bookmark-metadata|file-card-metadata|audio-thumbnail|signup-card))/i;
const PLAYERS = /^(?:iframe|video|audio|source|embed|object|applet)$/;

/**
 * Scans rather than builds a tree. That is several times cheaper, and a tree would hide one of the losses that are
 * looked for: it takes the `<int>` of `vector<int>` for an element.
 */
export function contentsOf(html: string): Contents {
  const contents: Contents = { text: "", code: [], formulas: [], labels: [], images: [], links: [], embeds: [] };
  const open = { pre: 0, code: 0, annotation: 0, math: 0, svg: 0, object: 0, iframe: 0, video: 0, audio: 0 };
  const isTyped = typedTagsIn(html);
  let closed: Set<string> | undefined;
  let unseen: { name: string; depth: number } | undefined;
  let position = 0;

  const isClosed = (name: string): boolean => {
    closed ??= new Set(html.toLowerCase().match(/(?<=<\/)[\w:.-]+/g));
    return closed.has(name);
  };
  const isText = (spelled: string, rest: string): boolean => {
    const name = spelled.toLowerCase();
    if (isHtmlTag(name)) return isTyped(spelled, rest);
    // A pair of unknown tags may have been there for the old stylesheet, and its name is no word.
    return open.pre + open.code > 0 || (isTyped(spelled, rest) && !isClosed(name));
  };
  const write = (written: string): void => {
    if (unseen || !written) return;
    const text = written.includes("&") ? decodeHTML(written) : written;
    if (open.annotation) contents.formulas.push(text);
    else if (open.pre || open.code) contents.code.push(written);
    if (!open.annotation && !open.object && !open.iframe && !open.video && !open.audio) contents.text += text;
  };

  for (const { 0: token, 1: slash, 2: spelled = "", 3: rest = "", index } of html.matchAll(TOKEN)) {
    write(html.slice(position, index));
    position = index + token.length;
    const name = spelled.toLowerCase();
    if (!name) continue;
    const step = slash ? -1 : rest.endsWith("/") || VOID_TAGS.has(name) ? 0 : 1;
    if (unseen) {
      if (name === unseen.name) unseen.depth += step;
      if (unseen.depth === 0) unseen = undefined;
    } else if (!open.math && !open.svg && isText(spelled, rest)) {
      write(token);
    } else if (!slash && (UNSEEN_TAG.test(name) || UNSEEN_ATTRIBUTE.test(rest))) {
      if (step > 0 && isClosed(name)) unseen = { name, depth: 1 };
      if (name === "script" && /gist\.github/.test(rest)) contents.embeds.push(attributesOf(rest).src ?? "");
    } else {
      if (name in open && (step < 0 || isClosed(name))) {
        const counted = name as keyof typeof open;
        open[counted] = Math.max(0, open[counted] + step);
      }
      if (name === "br" || BLOCK_TAGS.has(name)) contents.text += "\n";
      if (!slash && rest && !open.pre) noteAttributes(name, attributesOf(rest), contents);
    }
  }
  write(html.slice(position));
  return contents;
}

type Attributes = Record<string, string | undefined>;

function attributesOf(written: string): Attributes {
  const attributes: Attributes = {};
  for (const [, name = "", double, single, bare] of written.matchAll(ATTRIBUTE))
    attributes[name.toLowerCase()] ??= decodeHTMLAttribute(double ?? single ?? bare ?? "").trim();
  return attributes;
}

function noteAttributes(name: string, attributes: Attributes, contents: Contents): void {
  const { href, src, data, value, title, alt, alttext } = attributes;
  if (title) contents.labels.push(title);
  if (alt) contents.labels.push(alt);
  if (alttext) contents.formulas.push(alttext);
  if (name === "a" && href && !href.startsWith("#")) contents.links.push(href);
  const image = name === "img" && ((!src || src.startsWith("data:") ? attributes["data-src"] : "") || src);
  if (image) contents.images.push(image);
  const isMovie = name === "param" && /^(?:movie|src)$/i.test(attributes.name ?? "");
  const embed = isMovie ? value : PLAYERS.test(name) && (src ?? data);
  if (embed) contents.embeds.push(embed);
}
