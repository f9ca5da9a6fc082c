import { counted } from "../../src/core/text/words.ts";
import type { MarkdownOptions } from "../../src/features/posts/render/markdown.ts";
import { countWords } from "../../src/features/posts/render/text.ts";
import { button, debounced, element, find, inert, messageOf } from "./dom.ts";
import type { EditorForm, Writing } from "./editor-form.ts";
import { labelNotes, numberNotes } from "./footnotes.ts";
import type { MarkdownSource } from "./markdown.ts";
import { flawIn } from "./markup.ts";
import { dismiss, tell, warn } from "./notices.ts";
import { SourcePane } from "./source.ts";
import { recall, store } from "./storage.ts";
import { uploadsFinished } from "./uploads.ts";
import { VisualPane } from "./visual/pane.ts";

const NAMES = { visual: "Visual", markdown: "Markdown", html: "HTML" };
type Mode = keyof typeof NAMES;

const FOOTNOTE_MARK = /<sup data-footnote=.*?<\/sup>/g;

const formatOf = (mode: Mode): Writing["format"] => (mode === "markdown" ? "markdown" : "html");

/** What a mode shows of a body. The visual mode's footnotes are labelled, and it keeps hold of a Markdown original. */
async function convert(
  { format, body }: Writing,
  mode: Mode,
  options: MarkdownOptions,
): Promise<{ text: string; original?: MarkdownSource }> {
  if (format === mode || body === "") return { text: body };
  if (format === "html" && mode === "visual") return { text: flawIn(body) ? body : labelNotes(body) };
  const { htmlToMarkdown, markdownToHtml, MarkdownSource } = await import("./markdown.ts");
  if (mode !== "visual") return { text: (mode === "html" ? markdownToHtml : htmlToMarkdown)(body, options) };
  const original = new MarkdownSource(body, options);
  return { text: original.html, original };
}

function showCount(count: number): void {
  find(".word-count").textContent = counted(count, "word");
}

/**
 * Switching mode does not change the body. A mode's markup and format reach the form only once the writer edits in it.
 * The visual mode saves HTML, but leaves a Markdown post in Markdown.
 */
export class Modes {
  readonly #editorForm: EditorForm;
  readonly #visual: VisualPane;
  readonly #source: SourcePane;
  readonly #buttons = new Map<Mode, HTMLElement>();
  #mode: Mode = "html";
  #opened?: { stored: Writing; shown: string; original?: MarkdownSource };

  constructor(editorForm: EditorForm) {
    this.#editorForm = editorForm;
    this.#source = new SourcePane(editorForm, (text) => this.#edited(text), showCount);
    this.#visual = new VisualPane(
      (html) => this.#edited(html),
      () => editorForm.field("title").focus(),
      editorForm.markdownOptions,
    );
    this.#source.root.before(this.#visual.root);
    for (const mode of Object.keys(NAMES) as Mode[])
      this.#buttons.set(
        mode,
        button(NAMES[mode], () => this.#choose(mode)),
      );
    const group = element("div", { class: "modes", role: "group", "aria-label": "Mode" }, ...this.#buttons.values());
    find(".editor-status").prepend(group);
    editorForm.form.addEventListener("change", ({ target }) => {
      const rereads = target instanceof HTMLInputElement && target.name === "lineBreaks";
      if (rereads && this.#opened?.original) void this.#show(this.#mode);
    });
  }

  /** Shows the form's body in the mode that was last chosen, if that keeps its format. */
  async open(): Promise<void> {
    const { format, body } = this.#editorForm.words;
    const liked = recall<Mode>("mode");
    const suits = body === "" ? (liked ?? "visual") : (liked === "visual" || liked === format) && liked;
    if (!(await this.#show(suits || (format === "html" ? "visual" : "markdown")))) await this.#show(format);
  }

  focus(): void {
    this.#pane.focus();
  }

  addImages(files: File[]): void {
    this.#pane.addImages(files);
  }

  get #pane(): VisualPane | SourcePane {
    return this.#mode === "visual" ? this.#visual : this.#source;
  }

  async #choose(mode: Mode): Promise<void> {
    await uploadsFinished();
    dismiss("mode");
    if (mode !== this.#mode && !(await this.#show(mode))) return;
    store("mode", mode);
    this.focus();
  }

  async #show(mode: Mode): Promise<boolean> {
    const { format, body } = this.#editorForm.words;
    try {
      const { text, original } = await convert({ format, body }, mode, this.#editorForm.markdownOptions);
      if (this.#editorForm.words.body !== body) return this.#show(mode);
      const shown = mode === "visual" ? this.#visual.open(text) : this.#source.open(text, formatOf(mode));
      this.#opened = { stored: { format, body }, shown, original };
    } catch (error) {
      warn("mode", `This text stays out of the ${NAMES[mode]} mode, so that none of it is lost. ${messageOf(error)}`);
      return false;
    }
    this.#mode = mode;
    this.#editorForm.form.dataset.mode = mode;
    this.#visual.root.hidden = mode !== "visual";
    this.#source.root.hidden = mode === "visual";
    if (mode !== "visual") this.#source.refresh();
    for (const [each, control] of this.#buttons) control.ariaPressed = String(each === mode);
    this.#count();
    return true;
  }

  #edited(text: string): void {
    this.#editorForm.write(text === this.#opened?.shown ? this.#opened.stored : this.#writingOf(text));
    this.#count();
  }

  #writingOf(text: string): Writing {
    if (this.#mode !== "visual") return { format: this.#mode, body: text };
    const original = this.#opened?.original;
    const markdown = original?.rewrite(text);
    if (original && markdown === undefined)
      tell("format", "Markdown cannot say this, so the post is saved as HTML. Undo brings the Markdown back.");
    else dismiss("format");
    return markdown === undefined
      ? { format: "html", body: numberNotes(text) }
      : { format: "markdown", body: markdown };
  }

  /** Markdown is counted by its preview. */
  readonly #count = debounced(150, () => {
    if (this.#mode === "markdown") return;
    const html = this.#mode === "visual" ? this.#visual.html.replace(FOOTNOTE_MARK, "") : this.#editorForm.source.value;
    const spaced = html.replace(/<\/?(?:p|br|li|t[dh]|div|h\d|pre|figcaption)\b/gi, " $&");
    showCount(countWords(inert(spaced).content.textContent));
  });
}
