export function isMarkdownFile(path: string): boolean {
  return /\.(?:md|mdx|markdown|mdown|mkdn?)$/i.test(path);
}

export function isHtmlFile(path: string): boolean {
  return /\.html?$/i.test(path);
}

/** Writing in a markup that is not read. */
export function isOtherMarkup(path: string): boolean {
  return /\.(?:adoc|asciidoc|org|rst|textile|rmd|rmarkdown|qmd|mdoc)$/i.test(path);
}

/** A page that only its generator can fill. */
export function isTemplateFile(path: string): boolean {
  return /\.(?:njk|liquid|webc|ejs|pug|hbs|astro)$/i.test(path);
}

export function isProjectFile(name: string): boolean {
  return /^(?:readme|licen[cs]e|changelog|contributing|code_of_conduct)\./i.test(name);
}
