export const LINK_SCHEMES = "http https mailto tel sms ftp ftps news irc ircs xmpp".split(" ");
export const RELATIVE = /^[^:/?#]*(?:[/?#]|$)/;
export const HTTPS = /^https:\/\//;
export const WEB = /^https?:\/\//;
export const INLINE_IMAGE = /^data:image\/(?:png|jpeg|gif|webp|avif);base64,/;
export const PIXELS = /^[1-9]\d{0,4}$/;

export function isPlayable(url: string): boolean {
  return HTTPS.test(url) || RELATIVE.test(url);
}
