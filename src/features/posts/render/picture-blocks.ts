import type { Root } from "hast";
import type { MarkdownIt } from "markdown-it";
import type { AllowedMarkup } from "./allowed.ts";
import type { Warnings } from "./warnings.ts";

export const PICTURE_MARKUP: AllowedMarkup = { classes: [], attributes: {} };

/** The editor runs this too. It gives the HTML that the visual mode saves, and not yet what readers get. */
export function pictureMarkdown(_markdown: MarkdownIt): void {}

/** After sanitising: makes what readers get. */
export function makePictureBlocks(_tree: Root, _warnings: Warnings): void {}
