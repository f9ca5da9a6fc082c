import { hostsIn } from "../players/find.ts";
import { PROVIDERS } from "../players/providers.ts";
import type { Settings } from "../settings.ts";

const POLICY = {
  "default-src": ["'none'"],
  "script-src": ["'self'"],
  "style-src": ["'self'"],
  "connect-src": ["'self'"],
  "font-src": ["'self'", "https:"],
  "img-src": ["'self'", "https:", "data:"],
  "media-src": ["'self'", "https:"],
  "frame-src": ["'self'", ...PROVIDERS.map(({ source }) => source)],
  "manifest-src": [] as string[],
  "form-action": ["'self'"],
  "frame-ancestors": ["'self'"],
  "base-uri": ["'none'"],
};

/** The parts of the policy that may be opened further. */
export type Directive = Exclude<keyof typeof POLICY, "default-src" | "font-src" | "frame-ancestors" | "base-uri">;

/** A host or a hash that one directive allows, as the header spells it. */
export type Opening = [directive: Directive, source: string];

export function isOpenAlready([directive, source]: Opening): boolean {
  return POLICY[directive].includes(source) || (POLICY[directive].includes("https:") && source.startsWith("https:"));
}

/** The Content Security Policy with these added. */
export function openedPolicy(openings: Opening[]): string {
  const directives = Object.entries(POLICY).flatMap(([directive, own]) => {
    const sources = new Set([...own, ...openings.flatMap(([opened, source]) => (opened === directive ? source : []))]);
    return sources.size > 0 ? [directive, ...sources].join(" ") : [];
  });
  return directives.join("; ");
}

export const embedOpenings = ({ embedHosts }: Settings): Opening[] =>
  hostsIn(embedHosts).map((host) => ["frame-src", `https://${host}`]);

/** For a page that shows a post, and has none of the owner's code. */
export const postPolicy = (settings: Settings): string => openedPolicy(embedOpenings(settings));

const CONTENT_SECURITY_POLICY = openedPolicy([]);

export const SECURITY_HEADERS = {
  "Content-Security-Policy": CONTENT_SECURITY_POLICY,
  "Strict-Transport-Security": "max-age=31536000",
  "X-Content-Type-Options": "nosniff",
  "X-Frame-Options": "SAMEORIGIN",
  "Referrer-Policy": "strict-origin-when-cross-origin",
};

/** The editor must read the style attributes of pasted text, which is how Google Docs marks bold and italic. */
export const editorPolicy = (settings: Settings): string =>
  `${openedPolicy([...embedOpenings(settings), ["img-src", "blob:"]])}; style-src-attr 'unsafe-inline'`;

/** Gives a response that did not opt in to caching the safe defaults. */
export function secured(response: Response, requestId: string): Response {
  const { headers } = response;
  if (headers.has("Cache-Control")) return response;
  for (const [name, value] of Object.entries(SECURITY_HEADERS)) if (!headers.has(name)) headers.set(name, value);
  headers.set("Cache-Control", "no-store");
  headers.set("X-Robots-Tag", "noindex");
  headers.set("X-Request-Id", requestId);
  return response;
}
