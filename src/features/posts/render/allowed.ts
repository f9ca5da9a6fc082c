import type { Schema } from "hast-util-sanitize";

/** What a family of blocks needs the sanitiser to let through. */
export interface AllowedMarkup {
  classes: RegExp[];
  /** By tag, with their names as hast spells them. They add to those that the tag may have anyway. */
  attributes: NonNullable<Schema["attributes"]>;
}

export const LINK_SCHEMES = "http https mailto tel sms ftp ftps news irc ircs xmpp".split(" ");
export const RELATIVE = /^[^:/?#]*(?:[/?#]|$)/;
export const HTTPS = /^https:\/\//;
export const WEB = /^https?:\/\//;
export const INLINE_IMAGE = /^data:image\/(?:png|jpeg|gif|webp|avif);base64,/;
export const PIXELS = /^[1-9]\d{0,4}$/;

export function isPlayable(url: string): boolean {
  return HTTPS.test(url) || RELATIVE.test(url);
}
