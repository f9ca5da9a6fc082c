import { type MarkdownOptions, markdownToHtml } from "../../src/features/posts/render/markdown.ts";
import { canonical } from "./canonical.ts";
import { inert } from "./dom.ts";
import { labelsIn, NOTE, NOTES } from "./footnotes.ts";
import { blocksOf, markupOf, meaning } from "./markup.ts";
import { around, CONTAINER } from "./spellings/blocks.ts";
import { spellingsOf } from "./spellings/index.ts";

/** Answers kept, of each kind. Every keystroke adds one. */
const REMEMBERED = 10_000;

function remembering(work: (html: string) => string): (html: string) => string {
  const answers = new Map<string, string>();
  return (html) => {
    if (answers.size > REMEMBERED) answers.clear();
    const answer = answers.get(html) ?? work(html);
    answers.set(html, answer);
    return answer;
  };
}

const LIST_MARKERS = /^(?:[-*+]|(\d+)[.)])(?= |$)/gm;

/** The sign that a list's Markdown uses, such as the dot of `1.`. */
export const listSign = (markdown: string): string | undefined =>
  /^(?!(?:[-*] *){3,}$)(?:[-*+]|\d+[.)])(?=\s|$)/.exec(markdown)?.[0].at(-1);

/** Changes only a list of the sign's kind, bulleted or numbered. */
export function withListSign(markdown: string, sign: string): string {
  const own = listSign(markdown);
  if (!own || /[.)]/.test(own) !== /[.)]/.test(sign)) return markdown;
  return markdown.replace(LIST_MARKERS, `$1${sign}`);
}

/** Markdown joins two lists in a row unless their signs differ. */
export function apartFrom(before: string, markdown: string): string {
  const sign = listSign(markdown);
  if (!sign || sign !== listSign(before)) return markdown;
  return withListSign(markdown, { "-": "*", ".": ")", ")": "." }[sign] ?? "-");
}

/** Writes one block or one footnote in Markdown, and reads it back to be sure. */
export class BlockWriter {
  readonly #options: MarkdownOptions;
  readonly #definitions: string;
  readonly #known = new Map<string, string>();

  /** `definitions` are the text's link definitions, which can make a link of words in brackets. */
  constructor(options: MarkdownOptions, definitions: string) {
    this.#options = options;
    this.#definitions = definitions;
  }

  /** The same for any two pieces of HTML that say the same. */
  readonly keyOf = remembering((html) => meaning(canonical(html, this.#options)));

  /** Has a block inside another written as its author wrote it. */
  learn(html: string, source: string): void {
    this.#known.set(this.keyOf(html), source);
  }

  /** What Markdown cannot say exactly stays as HTML, which Markdown allows. */
  readonly write = remembering((html) => {
    const key = this.keyOf(html);
    for (const markdown of this.#attempts(html)) if (this.keyOf(this.#read(markdown, html)) === key) return markdown;
    return html;
  });

  *#attempts(html: string): Generator<string> {
    const block = canonical(html, this.#options);
    const { content } = inert(block);
    const container = content.childNodes.length === 1 ? content.firstElementChild : null;
    if (container?.matches(CONTAINER)) yield around(this.#inside(container), container);
    yield* spellingsOf(block, this.#options.lineBreaks);
    // A footnote's mark means nothing inside a block of HTML.
    if (labelsIn(html).length > 0) throw new Error("It has a footnote in a block that Markdown cannot say.");
    yield html;
    // A blank line would end the HTML, and what follows would be read as Markdown.
    yield html.replace(/\n(?=[ \t]*\n)/g, "&#10;");
  }

  #inside(container: Element): string {
    const copy = container.cloneNode(true) as Element;
    if (copy.matches("details")) copy.firstElementChild?.remove();
    const written: string[] = [];
    for (const block of blocksOf(markupOf(copy))) {
      const markdown = this.#known.get(this.keyOf(block)) ?? this.write(block);
      if (markdown) written.push(apartFrom(written.at(-1) ?? "", markdown));
    }
    return written.join("\n\n");
  }

  #read(markdown: string, wanted: string): string {
    const notes = [...new Set(labelsIn(wanted))].map((label) => `[^${label}]: .`);
    const html = markdownToHtml([markdown, this.#definitions, ...notes].join("\n\n"), this.#options);
    if (!html.includes("data-footnotes")) return html;
    const template = inert(html);
    const section = template.content.querySelector(NOTES);
    const own = inert(wanted).content.querySelector(NOTE)?.getAttribute("data-footnote");
    if (own) return section?.querySelector(`li[data-footnote="${CSS.escape(own)}"]`)?.outerHTML ?? "";
    section?.remove();
    return markupOf(template);
  }
}
