import type { Element, ElementContent } from "hast";
import { attribute, element } from "../../src/features/posts/render/tree.ts";
import { percentDecoded } from "../../src/features/redirects/source.ts";
import { bloggerBody } from "../blogger/body.ts";
import { audio, figure, link, paragraph } from "../html/blocks.ts";
import { type Body, type BodySetting, freeFormBody, htmlOf } from "../html/body.ts";
import { rewrite } from "../html/query.ts";
import { plainLine } from "../plain-text.ts";
import { substackBody } from "../substack/body.ts";
import { isImage } from "../uploads/urls.ts";
import { AUDIO, VIDEO } from "../wordpress/enclosure.ts";
import type { Enclosure, Item } from "./item.ts";

/** What FeedBurner and WordPress add under every post of a feed. */
const FEED_FOOTERS = [
  /<div class="feedflare">(?:(?!<\/div>).){0,10000}<\/div>/gs,
  /<a rel="nofollow" href="https?:\/\/feeds\.wordpress\.com\/[^<>]*><img[^<>]*><\/a>/g,
  /<p>The post <a [^<>]*>[^<>]*<\/a> (?:appeared first|first appeared) on <a [^<>]*>[^<>]*<\/a>\.<\/p>/g,
];
const TRAILS_OFF =
  /(?:…|\.{3})[\])]?$|\b(?:read (?:more|on|the rest|full \w+)|continue reading|keep reading)\b[^.!?]{0,100}\W{0,5}$/i;
/** A description of plain text that is no longer than this is taken for a teaser. */
const TEASER_LENGTH = 600;

/** Whether the feed has only the start or a summary of the post. */
export function isExcerpt({ content, summary, enclosures, isAtom, title }: Item): boolean {
  // A podcast's episode and a microblog's untitled note are whole, however short.
  if (!title || enclosures.some((each) => kindOf(each) === "audio" || kindOf(each) === "video")) return false;
  const html = withoutFooters(content || summary);
  const ending = plainLine(html.slice(-2000));
  if (content) return /\[(?:…|\.{3})\]$|\b(?:read more|continue reading)\b[^.!?]{0,60}\W{0,5}$/i.test(ending);
  return (
    isAtom || TRAILS_OFF.test(ending) || (ending.length < TEASER_LENGTH && html.split(/<(?:p|br|li)\b/).length < 3)
  );
}

const withoutFooters = (html: string): string => FEED_FOOTERS.reduce((rest, footer) => rest.replace(footer, ""), html);

/** `generator` names the program that wrote the feed, since some have markup of their own. */
export function feedBody(item: Item, generator: string, setting: BodySetting): Body {
  const written = withoutFooters(item.content || item.summary);
  if (/^substack/i.test(generator)) return substackBody(written, setting);
  if (/^blogger/i.test(generator)) return bloggerBody(written, setting);
  const hasLines = /<(?:p|div|br|li|pre|h\d|table|blockquote)\b/i.test(written);
  const html = hasLines ? written : written.replace(/\n\s*\n/g, "<br><br>");
  return freeFormBody(html, setting, (nodes) => resolved(nodes, item.base));
}

function resolved(nodes: ElementContent[], base: URL | undefined): ElementContent[] {
  return rewrite(nodes, (node) => {
    for (const name of ["href", "src", "poster"]) {
      const written = attribute(node, name).trim();
      const url = written && !/^#|^[a-z][a-z\d+.-]*:/i.test(written) && URL.parse(written, base?.href);
      if (url) node.properties[name] = url.href;
    }
    return undefined;
  });
}

export function kindOf({ url, type }: Enclosure): "audio" | "video" | "image" | "file" {
  if (type.startsWith("audio") || AUDIO.test(url)) return "audio";
  if (type.startsWith("video") || VIDEO.test(url)) return "video";
  return type.startsWith("image") || isImage(url) ? "image" : "file";
}

/** Players go above the text, which makes a recording the new feed's enclosure too, and other files below it. */
export function withEnclosures(html: string, enclosures: Enclosure[]): string {
  const blocks = (kinds: RegExp): string[] =>
    enclosures
      .filter((each) => kinds.test(kindOf(each)) && !html.includes(`src="${each.url.replaceAll("&", "&amp;")}"`))
      .map((each) => htmlOf(blockOf(each)));
  return [...blocks(/audio|video/), html, ...blocks(/file/)].filter(Boolean).join("\n");
}

function blockOf(enclosure: Enclosure): Element {
  const { url } = enclosure;
  if (kindOf(enclosure) === "audio") return audio(url);
  if (kindOf(enclosure) === "video") return figure([element("video", { src: url, controls: true })]);
  return paragraph(link(url, percentDecoded(new URL(url).pathname.split("/").at(-1) ?? "") || url));
}
