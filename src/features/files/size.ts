const SIZE_MARK = /<span data-size="(\d+)">[^<]*<\/span>/g;

/** As in "12.4 MB", or "12,4 Mo" in French. */
export function fileSize(bytes: number, language = "en"): string {
  const isSmall = bytes < 1000 * 1024;
  const unit = isSmall ? "kilobyte" : "megabyte";
  const format = new Intl.NumberFormat(language, { style: "unit", unit, maximumFractionDigits: 1 });
  return format.format(isSmall ? Math.ceil(bytes / 1024) : bytes / 2 ** 20);
}

/** Stored HTML holds no language, so the sizes that the renderer marked are written as the post is shown. */
export function sizesInLanguage(html: string, { language }: { language: string }): string {
  if (!html.includes("data-size=")) return html;
  return html.replace(SIZE_MARK, (_, bytes: string) => `<bdi>${fileSize(Number(bytes), language)}</bdi>`);
}
