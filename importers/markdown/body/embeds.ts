import { escapeHtml } from "../wording.ts";

/** The arguments of a shortcode or a Liquid tag, by name, and by position from "0". */
export type Arguments = Map<string, string>;

const ARGUMENT = /(?:([\w-]+)\s*=\s*)?(?:"((?:[^"\\]|\\.)*)"|'([^']*)'|`([^`]*)`|(\S+))/g;

export function argumentsOf(text: string): Arguments {
  let position = 0;
  return new Map(
    [...text.matchAll(ARGUMENT)].map(([, name, quoted, single, raw, bare]) => [
      name?.toLowerCase() ?? String(position++),
      quoted?.replaceAll('\\"', '"') ?? single ?? raw ?? bare ?? "",
    ]),
  );
}

export function attributes(values: Record<string, string | undefined>): string {
  return Object.entries(values)
    .map(([name, value]) => (value ? ` ${name}="${escapeHtml(value)}"` : ""))
    .join("");
}

/** The URL of something on another site. Alone in a paragraph, it becomes a player or a link. */
export function embeddedUrl(name: string, given: Arguments): string | undefined {
  const first = given.get("id") ?? given.get("url") ?? given.get("0");
  const second = given.get("1");
  if (!first || !/^(?:youtube|vimeo|gist|x|tweet|twitter|instagram)(?:_simple)?$/.test(name)) return;
  if (/^https?:\/\/\S+$/.test(first)) return first;
  if (!/^[\w/-]+$/.test(first)) return;
  if (name === "youtube")
    return `https://youtu.be/${first}${given.has("start") ? `?t=${Number(given.get("start"))}` : ""}`;
  if (name.startsWith("vimeo")) return `https://vimeo.com/${first}`;
  if (name.startsWith("instagram")) return `https://www.instagram.com/p/${first}/`;
  if (name === "gist")
    return `https://gist.github.com/${first}${second && /^[\da-f]+$/.test(second) ? `/${second}` : ""}`;
  return `https://x.com/${given.get("user") ?? (second ? first : "i")}/status/${second ?? first}`;
}

/** The caption is HTML. */
export function figure(src: string, given: Arguments, caption: string): string {
  const size = (name: string): string | undefined => given.get(name)?.match(/^\d+(?=(?:px)?$)/)?.[0];
  const image = `<img${attributes({ src, alt: given.get("alt"), width: size("width"), height: size("height") })}>`;
  const linked = given.has("link") ? `<a${attributes({ href: given.get("link") })}>${image}</a>` : image;
  return `<figure>${linked}${caption && `<figcaption>${caption}</figcaption>`}</figure>`;
}

/** Stands for the edge of a block, until `separateBlocks` has seen what is next to it. */
const EDGE = "\u0003";
const EDGES = new RegExp(
  String.raw`(?:(?=\n)(?<!\n[ \t]*)(?:\n[ \t]*)+)?${EDGE}(?:\s*${EDGE})*(?:[ \t]*\n)*([ \t]*)`,
  "g",
);

export function block(content: string): string {
  return EDGE + content + EDGE;
}

/** Puts one blank line around each block. One that began its line stays indented, and so stays in its list. */
export function separateBlocks(text: string): string {
  return text.replace(EDGES, (edge, after: string) => {
    const indent = /\n([ \t]*)[^\n]*$/.exec(edge)?.[1] ?? "";
    return `\n\n${edge.includes("\n") ? indent || after : ""}`;
  });
}
