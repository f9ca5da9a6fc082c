import { Failure } from "../../failure.ts";
import type { Entry } from "../entry.ts";
import { cleanKoenig } from "./koenig.ts";
import { fromLexical } from "./lexical.ts";
import { spaceHeadings } from "./markup.ts";
import { fromMobiledoc } from "./mobiledoc.ts";
import { fromRoot, nestedJson, text, type Values, valuesOf } from "./values.ts";

const LEFTOVERS: [RegExp, string][] = [
  [/["(]\/content\/(?:media|files)\//, "It links to video, audio or files on the old site, which are not copied."],
  [/href="[^"]*#\/portal/, "It links to Ghost's sign-up window, which does not exist here."],
  [/<(?:script|form)\b/i, "Its scripts and forms are not shown."],
];

/** Ghost's own rendering is preferred, as it is what readers saw. */
export function bodyOf(post: Values, notes: Set<string>): Pick<Entry, "body" | "format"> {
  const html = text(post.html) || text(renderDocument(post, notes));
  const markdown = html ? "" : spaceHeadings(text(post.markdown));
  const body = markdown ? fromRoot(markdown) : cleanKoenig(fromRoot(html), notes);
  for (const [sign, note] of LEFTOVERS) if (sign.test(body)) notes.add(note);
  return { body, format: markdown ? "markdown" : "html" };
}

function renderDocument(post: Values, notes: Set<string>): string {
  if (!post.lexical && !post.mobiledoc) return "";
  const { root } = valuesOf(nestedJson(post.lexical));
  if (root) return fromLexical(valuesOf(root), notes);
  const mobiledoc = valuesOf(nestedJson(post.mobiledoc));
  if (Array.isArray(mobiledoc.sections)) return fromMobiledoc(mobiledoc, notes);
  if (post.markdown) return "";
  throw new Failure(`It has no HTML, and its ${post.lexical ? "Lexical" : "Mobiledoc"} document is damaged.`);
}
