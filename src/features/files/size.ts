import { fileSize } from "../../core/text/file-size.ts";

const SIZE_MARK = /<span data-size="(\d+)">[^<]*<\/span>/g;

/** Stored HTML holds no language, so the sizes that the renderer marked are written as the post is shown. */
export function sizesInLanguage(html: string, { language }: { language: string }): string {
  if (!html.includes("data-size=")) return html;
  return html.replace(SIZE_MARK, (_, bytes: string) => `<bdi>${fileSize(Number(bytes), language)}</bdi>`);
}
