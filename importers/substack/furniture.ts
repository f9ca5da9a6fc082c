import type { Element, ElementContent } from "hast";
import { attribute, classesOf, element, textOf } from "../../src/features/posts/render/tree.ts";
import { text } from "../ghost/values.ts";
import type { BodySetting } from "../html/body.ts";
import { find, matches, type Replacement, rewrite } from "../html/query.ts";
import { attrsOf, uploadOf } from "./attrs.ts";

const FURNITURE =
  /^(?:subscription-widget(?:-wrap(?:-editor)?)?|subscribe-widget|install-substack-app-embed|community-chat|directMessage|sponsorship-campaign-embed|image-link-expand|footnote-number|embedded-post-(?:meta|cta-wrapper|publication-logo)|embedded-publication-(?:logo|subscribe)|file-embed-(?:thumbnail(?:-default)?|details-h2|button-text)|tweet-(?:ufi|header-avatar|user-avatar))$/;
/** Where the buttons lead that Substack's editor offers ready-made. They act on Substack, and mean nothing elsewhere. */
const OWN_ACTION =
  /^%%\w+%%$|[?&]action=share\b|^https:\/\/[^/]+\/(?:subscribe|leaderboard|chat|p\/[^/]+\/comments)\/?(?:[?#]|$)|^https:\/\/substack\.com\/(?:app|refer)\b/;

/**
 * Takes out what Substack put around the writer's work: forms, its own buttons, counters and resized copies. The loss
 * check sees a post only after this.
 */
export function withoutFurniture(nodes: ElementContent[], { relink }: BodySetting): ElementContent[] {
  return rewrite(nodes, (node): Replacement => {
    if (classesOf(node).some((name) => FURNITURE.test(name)) || /^(?:script|style|source)$/.test(node.tagName))
      return [];
    if (matches(node, ".button-wrapper") || matches(node, ".captioned-button-wrap"))
      return OWN_ACTION.test(targetOf(node)) ? [] : undefined;
    if (node.tagName === "img") node.properties.src = shownAt(node);
    if (matches(node, "a.image-link")) return picture(node, relink);
    if (node.tagName === "a" && node.properties.href) node.properties.href = relink(attribute(node, "href"));
    if (matches(node, ".preformatted-block")) node.children = node.children.filter(isNotLabel);
    return undefined;
  });
}

const isNotLabel = (node: ElementContent): boolean => !matches(node, "label") || !textOf(node);

function targetOf(wrapper: Element): string {
  const link = find([wrapper], "a");
  return (link && attribute(link, "href")) || text(attrsOf(wrapper).url);
}

/** Few browsers show HEIC, so such an upload is taken as Substack converted it. */
function shownAt(image: Element): string {
  const upload = uploadOf(text(attrsOf(image).src) || attribute(image, "src"));
  const converted = /https:\S+(?= \d+w$)/.exec(attribute(image, "srcSet"))?.[0];
  return (/\.hei[cf]$/i.test(upload) && converted) || upload;
}

/** Every image links to itself, unless the writer gave it another link. */
function picture(link: Element, relink: BodySetting["relink"]): Replacement {
  const image = find(link.children, "img");
  if (!image) return undefined;
  const href = attribute(link, "href");
  const isOwn =
    !href || [attrsOf(image).src, image.properties.src].some((src) => uploadOf(text(src)) === uploadOf(href));
  image.properties.src = shownAt(image);
  return isOwn ? image : element("a", { href: relink(href) }, [image]);
}
