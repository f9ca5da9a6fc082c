import type { Element } from "hast";
import { toHtml } from "hast-util-to-html";
import { attribute, classesOf, textOf } from "../../src/features/posts/render/tree.ts";
import type { Values } from "./values.ts";

/** Finds the parts of one card, each by its tag or by its class without the "kg-". */
class Parts {
  readonly root: Element;

  constructor(root: Element) {
    this.root = root;
  }

  all(name: string, node = this.root): Element[] {
    if (node.tagName === name || classesOf(node).includes(`kg-${name}`)) return [node];
    return node.children.flatMap((child) => (child.type === "element" ? this.all(name, child) : []));
  }

  html(name: string): string {
    return toHtml(this.all(name)[0]?.children ?? []).trim();
  }

  text(name: string): string {
    return this.all(name).slice(0, 1).map(textOf).join("").trim();
  }

  attribute(name: string, key: string): string {
    const [part] = this.all(name);
    return part ? attribute(part, key) : "";
  }
}

function picture(card: Parts): Values {
  const [first] = card.root.children.filter((child) => child.type === "element");
  return { ...card.all("img")[0]?.properties, href: first?.properties.href };
}

/** For each card, its settings as recovered from the HTML that Ghost made of them. */
const SETTINGS: Record<string, (card: Parts) => Values> = {
  image: picture,
  gallery: (card) => ({ images: card.all("gallery-image").map((item) => picture(new Parts(item))) }),
  embed: ({ root }) => ({
    html: toHtml(root.children.filter((node) => node.type !== "element" || node.tagName !== "figcaption")),
  }),
  bookmark: (card) => ({
    url: card.attribute("a", "href"),
    metadata: {
      title: card.text("bookmark-title"),
      description: card.text("bookmark-description"),
      // Ghost swaps these two classes, for the sake of old themes.
      publisher: card.text("bookmark-author") || card.text("bookmark-publisher"),
    },
  }),
  callout: (card) => ({ calloutEmoji: card.text("callout-emoji"), calloutText: card.html("callout-text") }),
  toggle: (card) => ({ heading: card.html("toggle-heading-text"), content: card.html("toggle-content") }),
  button: (card) => ({
    buttonUrl: card.attribute("a", "href"),
    buttonText: card.text("a"),
    alignment: card.all("align-left").length > 0 ? "left" : "center",
  }),
  audio: (card) => ({ src: card.attribute("audio", "src"), title: card.text("audio-title") }),
  video: (card) => ({
    ...card.all("video")[0]?.properties,
    customThumbnailSrc: attribute(card.root, "dataKgCustomThumbnail"),
    thumbnailSrc:
      attribute(card.root, "dataKgThumbnail") || /url\('(.*?)'\)/.exec(card.attribute("video", "style"))?.[1],
  }),
  file: (card) => ({
    src: card.attribute("a", "href"),
    fileTitle: card.text("file-card-title"),
    fileName: card.text("file-card-filename"),
    fileCaption: card.text("file-card-caption"),
  }),
  header: (card) => ({
    backgroundImageSrc: card.attribute("img", "src") || attribute(card.root, "dataKgBackgroundImage"),
    header: card.html("header-card-heading") || card.html("header-card-header"),
    subheader: card.html("header-card-subheading") || card.html("header-card-subheader"),
    buttonEnabled: true,
    buttonUrl: card.attribute("header-card-button", "href"),
    buttonText: card.text("header-card-button"),
  }),
  product: (card) => ({
    productImageSrc: card.attribute("img", "src"),
    productTitle: card.html("product-card-title"),
    productDescription: card.html("product-card-description"),
    productRatingEnabled: true,
    productStarRating: card.all("product-card-rating-active").length,
    productButtonEnabled: true,
    productUrl: card.attribute("product-card-button", "href"),
    productButton: card.text("product-card-button"),
  }),
  cta: (card) => ({
    hasSponsorLabel: true,
    sponsorLabel: card.html("cta-sponsor-label"),
    imageUrl: card.attribute("img", "src"),
    textValue: card.html("cta-text"),
    showButton: true,
    buttonUrl: card.attribute("cta-button", "href"),
    buttonText: card.text("cta-button"),
  }),
  signup: () => ({}),
  collection: () => ({}),
};

export function settingsOf(name: string, node: Element): Values | undefined {
  if (!Object.hasOwn(SETTINGS, name)) return;
  const card = new Parts(node);
  const cardWidth = /kg-width-(\w+)/.exec(classesOf(node).join(" "))?.[1];
  return { ...SETTINGS[name]?.(card), cardWidth, caption: card.html("figcaption") };
}
