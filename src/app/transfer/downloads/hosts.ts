// The readers import this file too, so it needs nothing of the server.
import { isLoopback } from "../../../core/http/loopback.ts";

const SUBSTACK = [
  "substackcdn.com",
  ".substack.com",
  "substack-post-media.s3.amazonaws.com",
  "substack-video.s3.amazonaws.com",
  "bucketeer-e05bbc84-baa3-437e-9518-adb32be77984.s3.amazonaws.com",
];
const MEDIUM = [".medium.com"];
const BLOGGER = [
  ".bp.blogspot.com",
  "photos1.blogger.com",
  ...[0, 1, 2, 3].map((number) => `bp${number}.blogger.com`),
  "blogger.googleusercontent.com",
  ...[3, 4, 5, 6].map((number) => `lh${number}.googleusercontent.com`),
  ".ggpht.com",
];

/**
 * Where each platform keeps its blogs' images and files, by the name of its export's format. A leading dot stands for
 * that host and any under it.
 */
const PLATFORM_HOSTS: Record<string, string[]> = {
  wordpress: [".wordpress.com", "i0.wp.com", "i1.wp.com", "i2.wp.com", "i3.wp.com", ".gravatar.com"],
  ghost: [".ghost.io", "static.ghost.org", "images.unsplash.com", ".gravatar.com"],
  substack: SUBSTACK,
  medium: MEDIUM,
  blogger: BLOGGER,
  // A feed is often one of theirs.
  feed: [...SUBSTACK, ...MEDIUM, ...BLOGGER],
};

export interface OldSite {
  /** Its addresses. */
  site: string[];
  platform?: string;
}

/** A name without a dot, or with one of these endings, means something only inside a network. */
const LOCAL_NAME = /^[^.]*$|\.(?:local|localdomain|internal|intranet|lan|home|corp|private|arpa)$/;
/** Each as its first address, and the number of leading bits that the range shares. */
const RESERVED_IPV4: [string, number][] = [
  ["0.0.0.0", 8],
  ["10.0.0.0", 8],
  ["100.64.0.0", 10],
  ["168.63.129.16", 32],
  ["169.254.0.0", 16],
  ["172.16.0.0", 12],
  ["192.0.0.0", 24],
  ["192.168.0.0", 16],
  ["198.18.0.0", 15],
  ["224.0.0.0", 3],
];
/** 2000::/3, less the ranges that wrap an IPv4 address: Teredo and 6to4. */
const PUBLIC_IPV6 = /^\[(?!2001:0?:|2002:)[23][0-9a-f]{3}:/;

const asNumber = (ipv4: string): number => ipv4.split(".").reduce((sum, part) => sum * 256 + Number(part), 0);
const isIpv4 = (name: string): boolean => /^\d+(?:\.\d+){3}$/.test(name);

/** The URL parser has already turned every other spelling of an IP address into the usual one. */
const nameOf = (url: URL): string => url.hostname.replace(/\.+$/, "");

function isPublic(name: string): boolean {
  if (name.startsWith("[")) return PUBLIC_IPV6.test(name);
  if (!isIpv4(name)) return !LOCAL_NAME.test(name);
  return RESERVED_IPV4.every(([first, bits]) => (asNumber(name) ^ asNumber(first)) >>> (32 - bits) !== 0);
}

/** With or without `www`, and any host under it, such as `cdn.example.com`. */
function isOwn(url: URL, site: string[]): boolean {
  return site.some((address) => {
    const own = URL.parse(address);
    if (!own || url.port !== own.port) return false;
    const domain = nameOf(own).replace(/^www\./, "");
    return nameOf(url) === domain || (domain.includes(".") && nameOf(url).endsWith(`.${domain}`));
  });
}

export function isPlatformHost(platform: string, name: string): boolean {
  const hosts = Object.hasOwn(PLATFORM_HOSTS, platform) ? (PLATFORM_HOSTS[platform] ?? []) : [];
  return hosts.some((host) => (host.startsWith(".") ? `.${name}`.endsWith(host) : name === host));
}

/**
 * Why this site, which is at `here`, may not fetch that address, or nothing if it may. An export is someone else's
 * text, and must not be able to aim the site at whatever it likes.
 */
export function whyNotFetched(address: string, { site, platform = "" }: OldSite, here: string): string | undefined {
  const url = URL.parse(address);
  if (!url || !/^https?:$/.test(url.protocol)) return "It is not a web address.";
  if (url.username || url.password) return "Its address holds a login, which is never sent.";
  const isReachable = isLoopback({ hostname: nameOf(url) }) ? isLoopback(URL.parse(here)) : isPublic(nameOf(url));
  if (!isReachable) return `${url.host} is a private address, and nothing is fetched from those.`;
  if (isOwn(url, site) || (url.port === "" && isPlatformHost(platform, nameOf(url)))) return undefined;
  return `${url.host} is neither the old site nor one of its platform's image hosts.`;
}
