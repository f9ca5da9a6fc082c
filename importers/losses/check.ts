import { decodeHTML } from "entities";
import { Refusal } from "../../src/core/errors.ts";
import { playerAt } from "../../src/core/players/find.ts";
import { markdownToHtml } from "../../src/features/posts/render/markdown.ts";
import { percentDecoded } from "../../src/features/redirects/source.ts";
import type { Entry, Original } from "../entry.ts";
import { type Contents, contentsOf } from "./contents.ts";
import { GAP, sourceContents } from "./source.ts";
import { lostWords } from "./words.ts";

const SAMPLE_LENGTH = 70;
/** The site refuses a longer body, and rendering it here would only cost memory. */
const MAX_BODY_LENGTH = 2 ** 20;
const MARKED_FORMULA =
  /(?:class="(?:math |language-math)|<annotation\b|<math\b)[^<>]*>(?:[^<]|<br\s*\/?>)*|\$\$(?:[^<$]|<br\s*\/?>)+\$\$/g;

// The cast keeps tsc from following the import: the highlighter's types would give the whole command the DOM's globals.
const { renderBody }: { renderBody(source: Original & { summary: string }): Promise<{ html: string }> } = await import(
  "../../src/features/posts/render/index.ts" as string
);

/** A line for each kind of thing that the original had and readers will not get, with a count and a sample. */
export async function lossesOf(
  original: Original,
  { title, body, format }: Pick<Entry, "title" | "body" | "format">,
): Promise<string[]> {
  if (body.length > MAX_BODY_LENGTH) return [];
  const rendered = await renderBody({ body, format, summary: "" }).catch((error) => {
    // The site refuses such a body too, and that is reported.
    if (!(error instanceof Refusal)) throw error;
  });
  if (!rendered) return [];
  const [source, result] = [sourceContents(original), contentsOf(rendered.html)];
  const shown = [result.text, title, ...result.labels, ...result.formulas].join("\n");
  const words = lostWords(source.text, shown);
  const verbatim = source.code.length + source.formulas.length > 0 ? squeezed(shown) : "";
  const urls = [...result.links, ...result.embeds];
  return [
    ...(words.count > 0 ? [describe("word", words.count, words.sample)] : []),
    ...listed("piece of code", lostCode(source, verbatim)),
    ...listed(
      "formula",
      lostFormulas(source, verbatim, rendered.html.includes("<math") ? typesetIn({ body, format }) : ""),
    ),
    ...listed("image", lostUrls(source.images, result.images, shown)),
    ...listed("link", lostUrls(source.links, urls, shown)),
    ...listed("embed", lostUrls(source.embeds, urls, shown)),
  ];
}

const listed = (kind: string, lost: string[]): string[] => (lost[0] ? [describe(kind, lost.length, lost[0])] : []);

function describe(kind: string, count: number, sample: string): string {
  const characters = [...sample.slice(0, 1000).replaceAll(GAP, "…").replace(/\s+/g, " ").trim()];
  const short = characters.slice(0, SAMPLE_LENGTH).join("") + (characters.length > SAMPLE_LENGTH ? "…" : "");
  return `${count} ${count > 1 ? kind.replace(/^\w+/, "$&s") : kind}: ${short}`;
}

const squeezed = (text: string): string => text.replace(/\s+/g, "");

function lostCode({ code }: Contents, verbatim: string): string[] {
  const isShown = (text: string): boolean => verbatim.includes(squeezed(text));
  return code
    .filter((piece) => !isShown(decodeHTML(piece)))
    .flatMap((piece) => piece.split(new RegExp(`[\n${GAP}]`)))
    .filter((line) => !isShown(line) && !isShown(decodeHTML(line)) && !isShown(decodeHTML(decodeHTML(line))))
    .map((line) => decodeHTML(line));
}

/** MathML does not hold its TeX, so that is read from what the renderer was given. */
function typesetIn({ body, format }: Original): string {
  const html = format === "markdown" ? markdownToHtml(body) : body;
  return (html.match(MARKED_FORMULA) ?? [])
    .map((tex) => squeezed(decodeHTML(tex.replace(/<br\s*\/?>/g, ""))))
    .join(" ");
}

const unescaped = (tex: string): string => tex.replace(/\\([\\_*{}'])/g, "$1");

/** Where Markdown was read before the formulas, their writers escaped them, and the escapes are not part of them. */
const withoutEscapes = (tex: string): string =>
  squeezed(/\\\\[a-z]{3}/i.test(tex) && !/(?<!\\)\\[a-z]/i.test(tex) ? unescaped(tex) : tex)
    .replace(/\\{3,}/g, "\\\\")
    .replace(/\\+(?=[_*()[\]])|\\(?=\\[{}#%&,;!|])/g, "");

function lostFormulas({ formulas }: Contents, verbatim: string, typeset: string): string[] {
  const meant = withoutEscapes(typeset);
  const isKept = (tex: string): boolean =>
    meant.includes(withoutEscapes(tex)) || [tex, unescaped(tex)].some((text) => verbatim.includes(squeezed(text)));
  return formulas.filter((tex) => !isKept(tex) && !isKept(decodeHTML(tex)));
}

/** Readers change a url's host and folder, but not its last part. */
function keyOf(url: string): string {
  const player = playerAt(url);
  const [, host = "", path = "", query = ""] =
    /^(?:(?:https?:)?\/\/([^/?#]*))?([^?#]*)([^#]*)/.exec(player?.src ?? url) ?? [];
  const last = path
    .replace(/\/+$|\.js$|index\.php$/, "")
    .split("/")
    .at(-1);
  return percentDecoded(last || query || host).toLowerCase();
}

/** A url within the old site may be rewritten beyond recognition, so any new url of the result stands for one. */
function lostUrls(wanted: string[], present: string[], shown: string): string[] {
  const exact = new Set(present);
  const changed = [...new Set(wanted)].filter((url) => !exact.has(url));
  if (changed.length === 0) return [];
  const [wantedKeys, presentKeys] = [new Set(wanted.map(keyOf)), new Set(present.map(keyOf))];
  let rewritten = [...exact].filter((url) => !wantedKeys.has(keyOf(url))).length;
  return changed
    .filter((url) => {
      const key = keyOf(url);
      // Where a template made the url's end, there is nothing to look for.
      if (presentKeys.has(key) || key.includes(GAP) || shown.includes(url)) return false;
      const isWhole = /^[a-z]+:|^\/\//i.test(url);
      // A blog that lived in a folder has its home at the root now.
      if (isWhole) return !(exact.has("/") && /^https?:\/\/[^/]+(?:\/[^/]*){0,2}$/.test(url));
      return rewritten-- <= 0;
    })
    .map((url) => url.replaceAll(encodeURI(GAP), GAP));
}
