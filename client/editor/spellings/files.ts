import { fileMarkdown, titleOf } from "../../../src/features/files/file.ts";
import { isImage, type LibraryFile, type Picture } from "../../media/upload.ts";
import { element, inert } from "../dom.ts";
import type { Writing } from "../editor-form.ts";
import { upload, uploadFiles } from "../uploads.ts";

function imageSource({ path, alt }: Picture, format: Writing["format"]): string {
  if (format === "markdown") return `![${alt.replace(/[[\]\\]/g, "\\$&")}](${path})`;
  const image = inert("<img>");
  image.content.firstElementChild?.setAttribute("src", path);
  image.content.firstElementChild?.setAttribute("alt", alt);
  return image.innerHTML;
}

function fileSource(file: LibraryFile, format: Writing["format"]): string {
  if (format === "markdown") return fileMarkdown(file);
  return element("p", {}, element("a", { href: file.path }, titleOf(file.name))).outerHTML;
}

/** Uploads what was dropped on Markdown or HTML, and gives `write` the source that shows each. */
export function uploadAsSource(files: File[], format: Writing["format"], write: (source: string) => void): void {
  for (const file of files) {
    if (isImage(file)) void upload([file], (picture) => write(imageSource(picture, format)));
    else void uploadFiles([file], (stored) => write(fileSource(stored, format)));
  }
}
