import { type Frame, PROVIDERS } from "./providers.ts";

export interface Player extends Frame {
  /** The provider's name, or else its host. */
  name: string;
}

/** As the pixels of an embed code's `width` and `height`, if it has them. */
export interface TypedSize {
  width?: number;
  height?: number;
}

const MAX_HEIGHT = 2000;

/** The editor uses this too, in browsers that lack `URL.parse`. */
function webUrl(href: string): URL | undefined {
  const full = href.replace(/^\/\//, "https://");
  return /^https?:/i.test(full) && URL.canParse(full) ? new URL(full) : undefined;
}

const placeOf = ({ host, pathname }: URL): string => host.replace(/^(?:www|m)\./, "") + pathname;

/** The hosts in the setting `embedHosts`. */
export const hostsIn = (setting: string): string[] => setting.split("\n").filter(Boolean);

/** The player for a URL of one of the providers, be it a page's or a player's. */
export function playerAt(href: string): Player | undefined {
  const url = webUrl(href);
  if (!url) return;
  for (const { name, pattern, frame } of PROVIDERS) {
    const found = pattern.exec(placeOf(url));
    const made = found && frame(found, url);
    if (made) return { ...made, name };
  }
  return undefined;
}

/** The player for an embed code's frame, which may also be on one of the hosts that the site allows. */
export function playerInFrame(src: string, size: TypedSize, embedHosts: string): Player | undefined {
  const height = size.height && Math.min(size.height, MAX_HEIGHT);
  const known = playerAt(src);
  if (known) return { ...known, height: known.height && (height || known.height) };
  const url = webUrl(src);
  if (!url || url.username || url.password || !hostsIn(embedHosts).includes(url.host)) return;
  url.protocol = "https:";
  const isVideo = !height || Math.abs((size.width ?? 0) / height - 16 / 9) < 0.05;
  return { src: url.href, name: url.host, height: isVideo ? undefined : height };
}

/** The name of the provider, if this is a page of theirs that only its embed code can play. */
export function providerNeedingCode(href: string): string | undefined {
  const url = webUrl(href);
  return url && PROVIDERS.find(({ needsCode }) => needsCode?.test(placeOf(url)))?.name;
}

/** Embed codes give their size in attributes or in a style, and often in percent, which says nothing. */
export function typedSize(attribute: (name: string) => string | null): TypedSize {
  const pixels = (name: string): number | undefined => {
    const styled = new RegExp(String.raw`(?:^|;)\s*${name}\s*:\s*(\d{1,5})px`, "i").exec(attribute("style") ?? "");
    return Number((styled ?? /^\s*(\d{1,5})(?:px)?\s*$/.exec(attribute(name) ?? ""))?.[1]) || undefined;
  };
  return { width: pixels("width"), height: pixels("height") };
}

/** A player keeps its own origin, without which none works, but cannot lead the page elsewhere or download. */
const SANDBOX =
  "allow-scripts allow-same-origin allow-forms allow-popups allow-popups-to-escape-sandbox allow-presentation allow-storage-access-by-user-activation";

/** The size is known before anything loads, so the page does not shift. */
export function frameAttributes(player: Player, title: string): Record<string, string | undefined> {
  return {
    src: player.src,
    width: String(player.width ?? 640),
    height: String(player.height ?? 360),
    title: title || player.name,
    class: player.width ? "fixed-height fixed-width" : player.height ? "fixed-height" : undefined,
    loading: "lazy",
    referrerpolicy: "strict-origin-when-cross-origin",
    allow: "encrypted-media; fullscreen; picture-in-picture",
    sandbox: SANDBOX,
  };
}
