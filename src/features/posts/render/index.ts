import type { KnownFile } from "../../files/file.ts";
import type { KnownImage } from "../../media/image.ts";
import { adaptMarkup } from "./adapt.ts";
import { assignAnchors } from "./anchors.ts";
import { makeCallouts, reserveContents } from "./blocks.ts";
import { type EmbedOptions, placeEmbeds } from "./embeds.ts";
import { type Excerpt, excerptOf } from "./excerpt.ts";
import { makeFileBlocks } from "./file-blocks.ts";
import { highlightCode } from "./highlight.ts";
import { completeImages } from "./images.ts";
import { setIslandsAside } from "./islands.ts";
import type { MarkdownOptions } from "./markdown.ts";
import { markdownToHtml } from "./markdown.ts";
import { pairFootnotes } from "./merge-footnotes.ts";
import { mendNesting } from "./nesting.ts";
import { parseHtml } from "./parse.ts";
import { makePictureBlocks } from "./picture-blocks.ts";
import { polish } from "./polish.ts";
import { sanitise } from "./sanitise.ts";
import { serialise } from "./serialise.ts";
import { escapeStrayTags } from "./stray-tags.ts";
import { countWords, read } from "./text.ts";
import { Warnings } from "./warnings.ts";

export interface BodySource extends MarkdownOptions, EmbedOptions {
  body: string;
  format: "markdown" | "html";
  summary: string;
}

export interface RenderedBody extends Excerpt {
  html: string;
  /** What a reader can see, a line for each block. */
  text: string;
  wordCount: number;
  /** A sentence for each kind of thing that readers will not see. */
  warnings: string[];
}

/**
 * `images` is keyed by an image's `src` as the writer typed it, and `files` by hash. A change to what this makes needs a new
 * `RENDER_VERSION`.
 */
export async function renderBody(
  { body, format, summary, ...options }: BodySource,
  images: Map<string, KnownImage> = new Map(),
  files: Map<string, KnownFile> = new Map(),
): Promise<RenderedBody> {
  const warnings = new Warnings();
  const parsed = parseHtml(escapeStrayTags(format === "markdown" ? markdownToHtml(body, options) : body));
  adaptMarkup(parsed, warnings);
  const restoreIslands = await setIslandsAside(parsed, options, warnings);
  const tree = sanitise(parsed, warnings);

  makeCallouts(tree);
  makeFileBlocks(tree, files, warnings);
  makePictureBlocks(tree);
  placeEmbeds(tree, options, warnings);
  const fillContents = reserveContents(tree, warnings);
  const mergeFootnotes = pairFootnotes(tree);
  assignAnchors(tree);
  mergeFootnotes();
  const reading = read(tree);
  fillContents();
  completeImages(tree, images);
  polish(tree);
  mendNesting(tree);
  await highlightCode(tree);
  restoreIslands(tree);
  return {
    html: serialise(tree),
    text: reading.text,
    wordCount: countWords(reading.text),
    warnings: warnings.sentences,
    ...excerptOf(reading, summary),
  };
}
