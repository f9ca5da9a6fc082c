import type { Element, ElementContent } from "hast";
import { imageOf } from "../../src/features/posts/render/galleries.ts";
import { attribute, isTag, textOf } from "../../src/features/posts/render/tree.ts";
import { figure, gallery } from "../html/blocks.ts";
import { type Body, type BodySetting, freeFormBody } from "../html/body.ts";
import { find, findAll, matches, type Replacement, rewrite } from "../html/query.ts";
import { isBlank } from "../wordpress/nodes.ts";
import { withFullSizeImages } from "./images.ts";

const JUMP_BREAK = /<a name=["']more["']\s*(?:\/>|><\/a>)/gi;
const FEED_FOOTER = /<div class="blogger-post-footer">(?:(?!<div\b).)*?<\/div>\s*$/s;
const HAS_LINES = /<(?:br|p|div|pre|table|li)\b/i;
const UPLOADED_VIDEO = /class=["']BLOG(?:GER)?_video_class|blogger\.com\/video\.g|googleplayer\.swf/i;
/** Blogger's sizes from "medium" up were chosen to suit the old theme's column. A smaller picture is meant to be small. */
const COLUMN_WIDTH = 320;

export function bloggerBody(written: string, setting: BodySetting): Body {
  const content = withFullSizeImages(written).replace(JUMP_BREAK, "<!--more-->").replace(FEED_FOOTER, "");
  if (UPLOADED_VIDEO.test(content))
    setting.notes.add("It had a video that was uploaded to Blogger. Add that in the editor; Takeout has the file.");
  // In text that has no markup for its lines, Blogger showed each line end as a break.
  const html = HAS_LINES.test(content) ? content : content.trim().replaceAll("\n", "<br>");
  return freeFormBody(html, setting, (nodes) => rewrite(nodes, convert));
}

function convert(node: Element): Replacement {
  if (matches(node, "table.tr-caption-container")) return captioned(node);
  if (matches(node, "object.BLOG_video_class") && node.children.every(isBlank)) return [];
  if (matches(node, "div.separator")) {
    const content = node.children.filter((child) => !isBlank(child) && !isTag(child, "br"));
    const isRow = content.length > 1 && content.every((child) => imageOf(child) && !sideOf(child));
    if (isRow && !find([node], "br")) return gallery(content.map((child) => placed(child as Element, "")));
  }
  return imageOf(node) && node.tagName !== "figure" ? placed(node, sideOf(node)) : undefined;
}

/** Blogger floats the link, the table or the image, whichever is outermost. */
function sideOf(node: ElementContent): string {
  const styles = [node, imageOf(node)].map((each) => (each?.type === "element" ? attribute(each, "style") : ""));
  const side = /float:\s*(left|right)/i.exec(styles.join(";"))?.[1];
  return side ? `align${side.toLowerCase()}` : "";
}

/** An image, or a link around one. */
function placed(picture: Element, side: string): Element {
  const image = imageOf(picture) ?? picture;
  const { width, height } = image.properties;
  const styled = /(?:^|[;\s])width:\s*(\d+)px/i.exec(attribute(image, "style"))?.[1];
  const isUpload = /[/=]s0(?:\/|$)/.test(attribute(image, "src"));
  const isLarge = Math.max(Number(width ?? styled) || 0, Number(height) || 0) >= COLUMN_WIDTH;
  const isFloated = side || /^(?:left|right)$/i.test(attribute(image, "align"));
  const size = isUpload && isLarge && !isFloated ? { width: undefined, height: undefined } : { width: width ?? styled };
  delete picture.properties.style;
  Object.assign(image.properties, size, { className: side ? [side] : [] });
  return picture;
}

/** A picture with a caption is a table of two rows. */
function captioned(table: Element): Replacement {
  const [top, caption, other] = findAll([table], "td");
  const [image, second] = findAll([table], "img");
  if (!top || !image || second || other || textOf(top).trim()) return undefined;
  const link = findAll([top], "a").find((each) => find([each], "img"));
  const picture = link ? { ...link, children: [image] } : image;
  const side = sideOf(table);
  placed(picture, side);
  image.properties.className = [];
  const words = caption && textOf(caption).trim() ? caption.children : [];
  const last = words.findLastIndex((node) => !isBlank(node) && !isTag(node, "br"));
  return figure([picture], words.slice(0, last + 1), side ? [side] : []);
}
