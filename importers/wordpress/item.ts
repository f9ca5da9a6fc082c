import { plainLine } from "../plain-text.ts";
import type { Wish } from "../slugs.ts";
import { childrenNamed, detached, field, type XmlElement } from "./xml.ts";

const PAYWALL = /<!--\s+wp:(?:jetpack\/paywall|premium-content\/|pmpro\/membership\s|memberpress\/protected-content)/;
/** Membership plugins hide what these shortcodes enclose. Without the plugin, everyone would see it. */
const GATES = String.raw`members?|membership|members?[_-](?:access|only|logged_in)|groups_member|(?:pms-|wcm_)?restrict\w*
  private(?:_content)?|is_paid|paywall|passster|s2if|mepr-(?:active|show|rule)|(?:wpmem_|um_)?logged[_-]?in`;
const GATED = new RegExp(String.raw`\[/(?:${GATES.replace(/\s+/, "|")})\]`, "i");
/** The custom fields in which they close a whole post, and the values that leave it open. */
const MEMBER_FIELD = /^(?:_members_access_role|_wpmem_block|_is_paid|rcp_(?:subscription|access|user)_level)$/;
const OPEN_TO_ALL = /^(?:|0|all|none|a:0:\{\}|a:1:\{i:0;s:3:"all";\})$/i;
const DRAFT_REASONS = new Map([
  ["private", "It was private"],
  ["pending", "It was waiting for review"],
  ["", "It has no status"],
]);

/** WordPress keeps posts, pages, attachments, menu entries and much else as items. */
export interface Item {
  element: XmlElement;
  /** Empty where the export gives none. */
  id: string;
  parent: string;
  type: string;
  status: string;
  title: string;
  content: string;
  /** The whole blog was for members. */
  isClosed: boolean;
}

export const idIn = (element: XmlElement, name: string): string => field(element, name).replace(/^0+/, "");

export function itemOf(element: XmlElement, isClosed: boolean): Item {
  return {
    element,
    id: idIn(element, "wp:post_id"),
    parent: idIn(element, "wp:post_parent"),
    type: field(element, "wp:post_type").toLowerCase() || "post",
    status: field(element, "wp:status")
      .toLowerCase()
      .replace(/^published$/, "publish"),
    title: plainLine(field(element, "title")),
    content: field(element, "content:encoded"),
    isClosed,
  };
}

export function metaValues({ element }: Item, key: string): string[] {
  return childrenNamed(element, "wp:postmeta")
    .filter((meta) => field(meta, "wp:meta_key") === key)
    .map((meta) => field(meta, "wp:meta_value"));
}

export const meta = (item: Item, key: string): string => metaValues(item, key)[0] ?? "";

export const isEntry = ({ type, status }: Item): boolean =>
  (type === "post" || type === "page") && status !== "trash" && status !== "auto-draft";

function isForMembers({ element, content }: Item): boolean {
  const closes = (each: XmlElement): boolean =>
    MEMBER_FIELD.test(field(each, "wp:meta_key")) && !OPEN_TO_ALL.test(field(each, "wp:meta_value"));
  return GATED.test(content) || childrenNamed(element, "wp:postmeta").some(closes);
}

/** Why something other than a plain draft was not there for everyone to read. */
export function restrictionOf(item: Item): string | undefined {
  if (field(item.element, "wp:post_password")) return "It had a password";
  if (meta(item, "_jetpack_newsletter_access").includes("subscribers") || PAYWALL.test(item.content)) {
    return "It was for subscribers only";
  }
  if (isForMembers(item)) return "All or part of it was for members only";
  if (item.isClosed && isEntry(item) && ["publish", "future"].includes(item.status)) return "The blog was for members";
  if (["publish", "future", "draft"].includes(item.status)) return undefined;
  return DRAFT_REASONS.get(item.status) ?? `Its status was “${item.status}”`;
}

export const isPublic = (item: Item): boolean => item.status === "publish" && !restrictionOf(item);

export const wishOf = (item: Item): Wish => ({
  slug: field(item.element, "wp:post_name"),
  title: item.title,
  isPublic: isPublic(item),
  urls: [field(item.element, "link")],
});

export const placeOf = ({ title, element }: Item): string => detached(title || `Untitled, line ${element.line}`);
