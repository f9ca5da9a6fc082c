import type { Element, ElementContent } from "hast";
import { basename } from "pathe";
import { attribute, classesOf, textOf } from "../../src/features/posts/render/tree.ts";
import { percentDecoded } from "../../src/features/redirects/source.ts";
import { Failure } from "../failure.ts";
import type { SourceFile } from "../files/folder.ts";
import { nodesOf } from "../html/body.ts";
import { find, findAll, matches, wordsAt } from "../html/query.ts";
import { readWhole } from "../text-stream.ts";

/** Medium ends a story's file name and its address with its id. */
const ID = /(?:^|[-/_])([\da-f]{8,14})(?:\.html)?$/i;

export interface Story {
  id: string;
  title: string;
  subtitle: string;
  body: ElementContent[];
  /** As written. A draft has none. */
  date: string;
  isDraft: boolean;
  /** Its address on Medium, or on its publication's own domain. */
  url: URL | undefined;
  slug: string;
  author: { name: string; url: string } | undefined;
  tags: string[];
  warning?: string;
}

export const idIn = (path: string): string | undefined => ID.exec(path)?.[1]?.toLowerCase();

export const hasDraftName = ({ path }: SourceFile): boolean => /(?:^|\/)draft_[^/]*$/i.test(path);

export async function readStory(file: SourceFile): Promise<Story> {
  const { text, warning } = await readWhole(file);
  const start = text.search(/<article\b/i);
  if (!/<\/article>/i.test(text)) {
    const isCutOff = start >= 0 || !/<\/html>/i.test(text);
    throw new Failure(isCutOff ? "Its file is cut off. Export it from Medium again." : "It is not a story.");
  }
  const page = nodesOf(text.slice(start));
  const footer = findAll(page, "footer").at(-1)?.children ?? [];
  const at = (selector: string, name: string): string => attribute(find(footer, selector) ?? NOTHING, name);
  const url = URL.parse(at("a.p-canonical", "href")) ?? undefined;
  const name = wordsAt(footer, ".p-author");
  const date = at("time", "dateTime");
  return {
    id: idIn(file.path) ?? basename(file.path),
    title: wordsAt(page, ".p-name"),
    subtitle: wordsAt(page, ".p-summary"),
    body: find(page, ".e-content")?.children ?? [],
    date,
    isDraft: hasDraftName(file) || !date,
    url,
    slug: percentDecoded(url?.pathname.split("/").at(-1) ?? "").replace(ID, ""),
    author: name ? { name, url: at(".p-author", "href") } : undefined,
    tags: findAll(footer, "a.p-tag").map((tag) => textOf(tag).trim()),
    warning,
  };
}

const NOTHING: Element = { type: "element", tagName: "span", properties: {}, children: [] };

/** Whether `words` begin with `excerpt`, which Medium may have shortened and spaced in its own way. */
export function beginsWith(words: string, excerpt: string): boolean {
  const squeezed = (text: string): string => text.replace(/[\s…]+/g, "");
  return squeezed(words).startsWith(squeezed(excerpt));
}

/**
 * The export files a response to someone's story among the stories, with no mark. But no block of a response is its
 * title, whatever headings follow, so Medium made one from its first words.
 */
export function isResponse({ body, title }: Story): boolean {
  const blocks = findAll(body, ".graf");
  if (blocks.some((block) => classesOf(block).includes("graf--title"))) return false;
  const prose = blocks.filter((block) => !matches(block, "figure"));
  return prose
    .slice(0, 2)
    .some((block, index) => !/^h\d$/.test(block.tagName) && beginsWith(prose.slice(index).map(textOf).join(""), title));
}
