import { escaped, fromMarkdown, startTag, wrap } from "./markup.ts";
import { listOf, rawText, text, type Values, valuesOf } from "./values.ts";

export const MEMBERS_ONLY = "A part that only members or email readers saw was left out.";

const WIDTHS: Values = { wide: "alignwide", full: "alignfull" };

/** Cards by their names in Lexical and Mobiledoc, which share their settings. */
const CARDS: Record<string, (card: Values) => string> = {
  html: (card) => rawText(card.html),
  markdown: (card) => fromMarkdown(text(card.markdown)),
  hr: () => "<hr>",
  paywall: () => "<!--more-->",
  image: (card) => figure(link(card.href, image(card)), card, WIDTHS[text(card.cardWidth)]),
  gallery: (card) => figure(listOf(card.images).map(valuesOf).map(galleryItem).join(""), card, "gallery alignwide"),
  code: (card) => {
    const language = text(card.language) && `language-${text(card.language)}`;
    const block = wrap("pre", wrap("code", escaped(card.code), { class: language }));
    return card.caption ? figure(block, card) : block;
  },
  embed: (card) => {
    const html = rawText(card.html)
      .replace(/<script\b.*?<\/script>/gis, "")
      .trim();
    return figure(html || wrap("p", link(card.url, escaped(card.url))), card);
  },
  bookmark: (card) => {
    const { title, description, publisher, url } = valuesOf(card.metadata);
    const href = card.url || url;
    const lines = [
      wrap("strong", link(href, escaped(title || href))),
      escaped(description),
      wrap("small", escaped(publisher)),
    ];
    return figure(callout(wrap("p", lines.filter(Boolean).join("<br>"))), card);
  },
  callout: (card) => callout([escaped(card.calloutEmoji), inline(card.calloutText)].filter(Boolean).join(" ")),
  toggle: (card) => wrap("details", wrap("summary", inline(card.heading)) + rawText(card.content)),
  button: (card) => button(card.buttonUrl, card.buttonText, card.alignment !== "left"),
  audio: (card) => figure(player("audio", { src: card.src }), { caption: escaped(card.title) }),
  video: (card) => {
    const { src, width, height } = card;
    const loop = Boolean(card.loop);
    const poster = card.customThumbnailSrc || card.thumbnailSrc;
    return figure(
      player("video", { src, poster, width, height, loop, muted: loop }),
      card,
      WIDTHS[text(card.cardWidth)],
    );
  },
  // Once the file is in the library, such a link is shown as a download, with its title as the description.
  file: (card) =>
    wrap(
      "p",
      wrap("a", escaped(card.fileTitle || card.fileName || card.src), { href: card.src, title: card.fileCaption }),
    ),
  header: (card) =>
    wrap("figure", image({ src: card.backgroundImageSrc })) +
    wrap("h2", inline(card.header), { class: "has-text-align-center" }) +
    wrap("p", inline(card.subheader), { class: "lead has-text-align-center" }) +
    (card.buttonEnabled ? button(card.buttonUrl, card.buttonText, true) : ""),
  product: (card) => {
    const stars = card.productRatingEnabled ? Math.min(5, Math.max(0, Number(card.productStarRating) || 0)) : 0;
    return callout(
      wrap("figure", image({ src: card.productImageSrc })) +
        wrap("p", wrap("strong", inline(card.productTitle)) + (stars ? ` ${"★".repeat(stars).padEnd(5, "☆")}` : "")) +
        wrap("div", card.productDescription) +
        (card.productButtonEnabled ? button(card.productUrl, card.productButton) : ""),
    );
  },
  "call-to-action": (card) =>
    callout(
      wrap("p", card.hasSponsorLabel ? inline(card.sponsorLabel) : "", { class: "small" }) +
        wrap("figure", image({ src: card.imageUrl })) +
        wrap("div", card.textValue) +
        (card.showButton ? button(card.buttonUrl, card.buttonText) : ""),
    ),
};

const OTHER_NAMES: Values = { "card-markdown": "markdown", codeblock: "code", horizontalrule: "hr" };

export function renderCard(name: string, card: Values, notes: Set<string>): string {
  const visibility = valuesOf(card.visibility);
  const isClosed =
    valuesOf(visibility.web).nonMember === false || visibility.showOnWeb === false || visibility.emailOnly;
  const known = Object.hasOwn(OTHER_NAMES, name) ? text(OTHER_NAMES[name]) : name;
  if (isClosed || name === "email" || name === "email-cta") notes.add(MEMBERS_ONLY);
  else if (Object.hasOwn(CARDS, known)) return CARDS[known]?.(card) ?? "";
  else notes.add(`Its "${name}" card has no counterpart here, and was left out.`);
  return "";
}

function figure(html: string, { caption }: Values, className?: unknown): string {
  return html && wrap("figure", html + wrap("figcaption", inline(caption)), { class: className });
}

function image({ src, alt, title, width, height }: Values): string {
  return src ? startTag("img", { src, alt, title, width, height }) : "";
}

function galleryItem(item: Values): string {
  return wrap("figure", link(item.href, image(item)));
}

function player(name: string, attributes: Values): string {
  return attributes.src ? `${startTag(name, { ...attributes, controls: true })}</${name}>` : "";
}

function link(href: unknown, html: string): string {
  return href ? wrap("a", html, { href }) : html;
}

function button(href: unknown, label: unknown, isCentred = false): string {
  const anchor = href ? wrap("a", escaped(label), { class: "button", href }) : "";
  return wrap("p", anchor, { class: isCentred && "has-text-align-center" });
}

function callout(html: string): string {
  return wrap("div", html, { class: "callout" });
}

/** The editor stores even a caption as paragraphs. */
function inline(html: unknown): string {
  return text(html)
    .replace(/<\/p>\s*<p\b[^<>]*>/g, "<br>")
    .replace(/<\/?p\b[^<>]*>/g, "");
}
