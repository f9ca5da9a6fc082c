/** As in "12.4 MB", or "12,4 Mo" in French. */
export function fileSize(bytes: number, language = "en"): string {
  const isSmall = bytes < 1000 * 1024;
  const unit = isSmall ? "kilobyte" : "megabyte";
  const format = new Intl.NumberFormat(language, { style: "unit", unit, maximumFractionDigits: 1 });
  return format.format(isSmall ? Math.ceil(bytes / 1024) : bytes / 2 ** 20);
}
