/** Query parameters that name a page on a WordPress site. Any other is ignored. */
export const NAMING_PARAMETERS = ["p", "page_id", "attachment_id", "cat", "tag", "author", "feed"];

export const MAX_SOURCE_LENGTH = 700;

export function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** The one spelling under which an address is stored and looked up: decoded, in lower case, with no trailing slash. */
export function redirectSource(address: string): string {
  const url = URL.parse(address.replace(/^\/+/, "/"), "http://site.invalid");
  if (!url) return "/";
  const path = url.pathname.replace(/\/+$/, "") || "/";
  const name =
    path === "/" || path === "/index.php" ? NAMING_PARAMETERS.find((each) => url.searchParams.has(each)) : undefined;
  return (name ? `/?${name}=${url.searchParams.get(name)}` : percentDecoded(path)).normalize("NFC").toLowerCase();
}
