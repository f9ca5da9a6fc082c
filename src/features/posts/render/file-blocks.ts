import type { Root } from "hast";
import type { MarkdownIt } from "markdown-it";
import type { AllowedMarkup } from "./allowed.ts";
import type { Warnings } from "./warnings.ts";

export const FILE_MARKUP: AllowedMarkup = { classes: [], attributes: {} };

/** The editor runs this too. It gives the HTML that the visual mode saves, and not yet what readers get. */
export function fileMarkdown(_markdown: MarkdownIt): void {}

/** After sanitising: makes what readers get. */
export function makeFileBlocks(_tree: Root, _warnings: Warnings): void {}
