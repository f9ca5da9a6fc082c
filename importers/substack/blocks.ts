import type { Element, ElementContent } from "hast";
import { attribute, classesOf, element, textOf } from "../../src/features/posts/render/tree.ts";
import { listOf, rawText, text, type Values, valuesOf } from "../ghost/values.ts";
import {
  button,
  callout,
  codeBlock,
  figure,
  formula,
  gallery,
  link,
  linkCard,
  paragraph,
  withBreaks,
} from "../html/blocks.ts";
import type { BodySetting } from "../html/body.ts";
import { find, findAll, type Replacement, rewrite, wordsAt } from "../html/query.ts";
import { plainParagraphs } from "../plain-text.ts";
import { text as words } from "../wordpress/nodes.ts";
import { attrsOf, uploadOf } from "./attrs.ts";

interface Block extends BodySetting {
  node: Element;
  attrs: Values;
}

const PLACES: Values = { large: "alignwide", full: "alignfull", left: "alignleft", right: "alignright" };

const missing =
  (what: string) =>
  ({ notes }: Block): Replacement => {
    notes.add(`Substack's export does not hold its ${what}.`);
    return [];
  };

/** By class. One that gives `undefined` keeps its markup. */
const BLOCKS = new Map<string, (block: Block) => Replacement>(
  Object.entries({
    "captioned-image-container": captionedImage,
    image3: ({ attrs }) => (attrs.src ? figure([imageOf(attrs)], captionOf(attrs)) : undefined),
    "image-gallery-embed": ({ attrs }) => {
      const settings = valuesOf(attrs.gallery);
      const images = listOf(settings.images).map((image) => imageOf({ alt: settings.alt, ...valuesOf(image) }));
      return images.length > 0 ? gallery(images, captionOf(settings)) : undefined;
    },
    "latex-rendered": ({ attrs }) => (attrs.persistentExpression ? formula(text(attrs.persistentExpression)) : []),
    highlighted_code_block: ({ node, attrs }) => codeBlock(textOf(find([node], "pre") ?? node), text(attrs.language)),
    "preformatted-block": ({ node }) => (node.tagName === "pre" ? undefined : verse(textOf(node))),
    "mention-wrap": ({ attrs }) => {
      const href = text(attrs.url) || (attrs.type === "user" ? `https://substack.com/profile/${text(attrs.id)}` : "");
      return attrs.name ? (href ? link(href, text(attrs.name)) : words(text(attrs.name))) : undefined;
    },
    "button-wrapper": ({ node, attrs }) => {
      const anchor = find([node], "a");
      return button((anchor && attribute(anchor, "href")) || text(attrs.url), textOf(node).trim() || text(attrs.text));
    },
    pullquote: (block) => element("blockquote", { className: ["lead"] }, inside(block)),
    "callout-block": (block) => callout(inside(block)),
    "paywall-jump": () => ({ type: "comment", value: "more" }),
    "embedded-post-wrap": (block) => card(block, "url", "title", "truncated_body_text", "publication_name"),
    "digest-post-embed": (block) => card(block, "canonical_url", "title", "caption", "publication_name"),
    "embedded-publication-wrap": (block) => card(block, "base_url", "name", "hero_text", "author_name"),
    "file-embed-wrapper": ({ node }) => {
      const anchor = find([node], "a");
      const [href, title] = [anchor && attribute(anchor, "href"), wordsAt([node], ".file-embed-description")];
      const label = wordsAt([node], ".file-embed-details-h1");
      return href ? paragraph(element("a", { href, title }, [words(label || href)])) : undefined;
    },
    tweet: quotedPost,
    "twitter-embed": quotedPost,
    "native-video-embed": missing("video. Download it there, and add it in the editor"),
    "native-audio-embed": missing("recording. Download it there, and add it in the editor"),
    "poll-embed": missing("poll"),
  } satisfies Record<string, (block: Block) => Replacement>),
);

/** Gives each of Substack's blocks as the nearest of Flyleaf's. */
export function convertBlocks(nodes: ElementContent[], setting: BodySetting): ElementContent[] {
  return rewrite(nodes, (node) => {
    const convert = classesOf(node).flatMap((name) => BLOCKS.get(name) ?? [])[0];
    const block = { ...setting, node, attrs: attrsOf(node) };
    if (node.tagName === "pre" && !find([node], "a")) return codeBlock(textOf(node), languageOf(node));
    return convert?.(block) ?? unknownBlock(block);
  });
}

const inside = (block: Block): ElementContent[] => convertBlocks(block.node.children, block);

const imageOf = ({ src, alt }: Values): Element => element("img", { src: uploadOf(text(src)), alt: text(alt) });

const captionOf = ({ caption }: Values): ElementContent[] => (text(caption) ? [words(text(caption))] : []);

const languageOf = (pre: Element): string =>
  /\blanguage-(\S+)/.exec(classesOf(find([pre], "code") ?? pre).join(" "))?.[1] ?? "";

/** Substack's "poetry" block keeps its spaces, in the text's own font. */
function verse(lines: string): Element {
  const spaced = lines.replace(/^ +| {2,}/gm, (spaces) => "\u00a0".repeat(spaces.length));
  return paragraph(...withBreaks(spaced.split("\n").map(words)));
}

function captionedImage(block: Block): Replacement {
  const { children } = block.node;
  const image = find(children, "img");
  if (!image) return undefined;
  const { imageSize, align, resizeWidth } = attrsOf(image);
  const place = text(PLACES[text(align)] ?? PLACES[text(imageSize)]);
  const { src, alt, title, width, height } = image.properties;
  const size = resizeWidth
    ? { width: Math.round(Number(width)), height: Math.round(Number(height)) }
    : { width, height };
  image.properties = { src, alt, title, ...size };
  const anchor = findAll(children, "a").find((each) => each.children.includes(image));
  const caption = convertBlocks(find(children, "figcaption")?.children ?? [], block);
  return figure([anchor ?? image], caption, place ? [place] : []);
}

function card({ attrs, relink }: Block, ...fields: string[]): Replacement {
  const [url = "", title = "", description = "", publisher = ""] = fields.map((name) => text(attrs[name]));
  return url ? linkCard(relink(url), title, description, publisher) : undefined;
}

/** A post on X, as a quotation that links to it. */
function quotedPost({ attrs }: Block): Replacement {
  if (!attrs.url) return undefined;
  const said = ({ full_text }: Values): Element[] =>
    plainParagraphs(rawText(full_text))
      .split("\n\n")
      .filter(Boolean)
      .map((lines) => paragraph(...withBreaks(lines.split("\n").map(words))));
  const by = ({ name, username }: Values): string => `${text(name)} (@${text(username)})`.trim();
  const quoted = valuesOf(attrs.quoted_tweet);
  const photos = listOf(attrs.photos).flatMap((photo) => text(valuesOf(photo).img_url) || []);
  return element("blockquote", {}, [
    ...said(attrs),
    ...photos.map((src) => figure([imageOf({ src })])),
    ...(quoted.full_text ? [element("blockquote", {}, [...said(quoted), paragraph(words(`— ${by(quoted)}`))])] : []),
    paragraph(words("— "), link(text(attrs.url), by(attrs))),
  ]);
}

/** Substack keeps adding blocks. One that would show nothing becomes a link if it names a page, and is reported. */
function unknownBlock({ node, attrs, notes }: Block): Replacement {
  if (node.tagName !== "div" || !node.properties.dataAttrs) return undefined;
  if (textOf(node).trim() || find([node], "iframe") || find([node], "img")) return undefined;
  const name = classesOf(node)[0] ?? "embedded";
  const url = text(attrs.url);
  notes.add(`Its "${name}" block has no counterpart here, and ${url ? "became a link" : "was left out"}.`);
  return url ? paragraph(link(url, text(attrs.title) || url)) : [];
}
