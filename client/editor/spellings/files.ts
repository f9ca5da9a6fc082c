import type Turndown from "turndown";
import { inert } from "../dom.ts";
import type { Writing } from "../editor-form.ts";
import { upload } from "../uploads.ts";

/** How audio, video and downloads are written in Markdown. */
export function fileSpellings(_turndown: Turndown): void {}

/** Uploads what was dropped on Markdown or HTML, and gives `write` the source that shows each. */
export function uploadAsSource(files: File[], format: Writing["format"], write: (source: string) => void): void {
  void upload(files, ({ path, alt }) => {
    const image = inert("<img>");
    image.content.firstElementChild?.setAttribute("src", path);
    image.content.firstElementChild?.setAttribute("alt", alt);
    write(format === "markdown" ? `![${alt.replace(/[[\]\\]/g, "\\$&")}](${path})` : image.innerHTML);
  });
}
