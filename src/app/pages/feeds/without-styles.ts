// A feed reader has none of the site's styles, and most drop form controls. Stored HTML is the sanitiser's own output,
// where every attribute is double-quoted and text holds no `<`, so patterns can find its tags.
const DIV = /<div((?: [\w:-]+(?:="[^"]*")?)*)>|<\/div>/g;
const BOX = /<input((?: [\w:-]+(?:="[^"]*")?)*)>/g;
const CALLOUT = / class="(?:[^"]* )?callout[ "]/;

/**
 * Says in plain markup what a page says with styles: a callout is a quote under its title, a task has a sign, and a
 * line sets the footnotes off.
 */
export function withoutStyles(html: string): string {
  const plain = html
    .replace(BOX, (_, attributes: string) => (/ checked\b/.test(attributes) ? "☑" : "☐"))
    .replace('<section class="footnotes">', "$&<hr>");
  if (!CALLOUT.test(html)) return plain;
  const ends: string[] = [];
  return plain.replace(DIV, (tag, attributes?: string) => {
    if (attributes === undefined) return ends.pop() ?? tag;
    const isCallout = CALLOUT.test(attributes);
    ends.push(isCallout ? "</blockquote>" : "</div>");
    if (!isCallout) return tag;
    const title = / data-title="([^"]*)"/.exec(attributes);
    const opening = `<blockquote${attributes.replace(title?.[0] ?? "", "")}>`;
    return title ? `${opening}<p><strong>${title[1]}</strong></p>` : opening;
  });
}
