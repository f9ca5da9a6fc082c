import type { Post } from "../../../../drizzle/posts.ts";
import type { App } from "../../../core/app.ts";
import { Refusal } from "../../../core/errors.ts";
import { renderWriting } from "../content.ts";
import { decodeUrl } from "../render/tree.ts";
import { changesBetween, type Passage } from "./changes.ts";

type Words = Pick<Post, "title" | "summary" | "format" | "body">;

/** A version as readers would get it. */
export interface Shown extends Words {
  text: string;
  html: string;
}

export interface ListChange {
  name: keyof typeof LISTED;
  removed: string[];
  added: string[];
}

export interface Comparison {
  /** Those of the title, the summary and the text whose words differ. */
  parts: { name: "title" | "summary" | "text"; passages: Passage[] }[];
  lists: ListChange[];
  /** Known only when the text's words are the same. */
  isReformatted: boolean;
}

/** In rendered HTML, a "<" outside a tag is escaped, and so is a quotation mark inside a value. */
const TAG = /<\/?([a-z]\w*)((?: [\w:-]+(?:="[^"]*")?)*)>/g;
/** What a text points to, by the tags that do so. */
const LISTED = { links: ["a"], images: ["img"], players: ["iframe", "video", "audio", "source"] };
const NOT_FORMATTING = new Set([...Object.values(LISTED).flat(), "figure", "picture"]);

/** A body that the renderer refuses, which an autosave can be, is compared as it was typed. */
export async function asShown(app: App, { lineBreaks }: Pick<Post, "lineBreaks">, words: Words): Promise<Shown> {
  try {
    const { text, html } = await renderWriting(app, { body: words.body, format: words.format, lineBreaks });
    return { ...words, text: text.normalize("NFC").replaceAll("\u00a0", " "), html };
  } catch (error) {
    if (error instanceof Refusal && error.status === 422) return { ...words, text: words.body, html: "" };
    throw error;
  }
}

function targetsIn(html: string, tags: string[]): Set<string> {
  const targets = new Set<string>();
  for (const [, name = "", attributes = ""] of html.matchAll(TAG)) {
    if (!tags.includes(name)) continue;
    const [url, alt] = [/ (?:href|src)="([^"]*)"/, / alt="([^"]*)"/].map((pattern) =>
      pattern.exec(attributes)?.[1]?.replaceAll("&quot;", '"').replaceAll("&amp;", "&"),
    );
    // The renderer makes links within the page for headings and footnotes.
    if (url && !url.startsWith("#")) targets.add(decodeUrl(url) + (alt ? ` (${alt})` : ""));
  }
  return targets;
}

/** Markdown and HTML break their lines in different places, which readers do not see. */
const onOneLine = (html: string): string => html.replace(/(?<=>)\n+/g, "").replaceAll("\n", " ");

const formattingOf = (html: string): string =>
  html.replace(TAG, (tag, name: string) => (NOT_FORMATTING.has(name) ? "" : tag)).replaceAll("<p></p>", "");

export function compare(before: Shown, after: Shown): Comparison {
  const parts = (["title", "summary", "text"] as const)
    .filter((name) => before[name] !== after[name])
    .map((name) => ({ name, passages: changesBetween(before[name], after[name]) }));
  const lists = (Object.keys(LISTED) as ListChange["name"][]).flatMap((name) => {
    const [was, is] = [targetsIn(before.html, LISTED[name]), targetsIn(after.html, LISTED[name])];
    const change = { name, removed: [...was.difference(is)], added: [...is.difference(was)] };
    return change.removed.length + change.added.length > 0 ? [change] : [];
  });
  const [was, is] = [onOneLine(before.html), onOneLine(after.html)];
  const isReformatted =
    before.text === after.text && (lists.length > 0 ? formattingOf(was) !== formattingOf(is) : was !== is);
  return { parts, lists, isReformatted };
}
