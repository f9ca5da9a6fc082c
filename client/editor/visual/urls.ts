import { completedUrl } from "../../../src/core/http/typed-url.ts";
import { LINK_SCHEMES, RELATIVE } from "../../../src/features/posts/render/allowed.ts";

/** Whether the site would keep a link to this address. */
export function isLinkable(url: string): boolean {
  return RELATIVE.test(url) || LINK_SCHEMES.includes(url.trim().split(":", 1)[0]?.toLowerCase() ?? "");
}

/** What a writer means by an address, such as example.com/map or about. Nothing, if no link may lead there. */
export function fullUrl(typed: string): string | undefined {
  const url = completedUrl(typed);
  return /^(?:[a-z]+:|[/#?.])/i.test(url) && isLinkable(url) ? url : undefined;
}
