import { call } from "./api.ts";
import { debounced, element, inert, messageOf } from "./dom.ts";
import type { EditorForm, Writing } from "./editor-form.ts";
import { growToFit } from "./fields.ts";
import { uploadAsSource } from "./spellings/files.ts";

/** Leaves unchanged blocks alone, so that images do not flicker and videos keep playing. */
function patch(preview: HTMLElement, html: string): void {
  const old = [...preview.childNodes];
  const fresh = [...inert(html).content.childNodes];
  const same = (index: number): boolean => old.at(index)?.isEqualNode(fresh.at(index) ?? null) ?? false;
  let [start, end] = [0, 0];
  while (same(start)) start++;
  while (start + end < Math.min(old.length, fresh.length) && same(-1 - end)) end++;
  for (const node of old.slice(start, old.length - end)) node.remove();
  for (const node of fresh.slice(start, fresh.length - end)) preview.insertBefore(node, old[old.length - end] ?? null);
}

/** Markdown with its live preview, or HTML, in the plain form's text area. */
export class SourcePane {
  readonly root = element("div", { class: "source" });
  readonly #editorForm: EditorForm;
  readonly #area: HTMLTextAreaElement;
  readonly #preview = element("div", { class: "prose", dir: "auto" });
  readonly #problem = element("p", { class: "error" });
  readonly #onCount: (count: number) => void;
  #format: Writing["format"] = "html";
  #rendering = false;

  constructor(editorForm: EditorForm, onChange: (text: string) => void, onCount: (count: number) => void) {
    const area = editorForm.source;
    this.#editorForm = editorForm;
    this.#area = area;
    this.#onCount = onCount;
    const field = area.parentElement ?? area;
    field.before(this.root);
    this.root.append(field, element("section", { "aria-label": "Live preview" }, this.#problem, this.#preview));
    const renderSoon = debounced(300, () => this.#render());
    area.addEventListener("input", () => {
      onChange(area.value);
      growToFit(area);
      renderSoon();
    });
    editorForm.form.addEventListener(
      "change",
      ({ target }) => target instanceof HTMLInputElement && target.name === "lineBreaks" && renderSoon(),
    );
    area.addEventListener("paste", (event) => {
      if (!event.clipboardData?.getData("text/rtf")) this.#receive(event, event.clipboardData);
    });
    area.addEventListener("drop", (event) => this.#receive(event, event.dataTransfer));
  }

  /** Answers the text as the area holds it. */
  open(text: string, format: Writing["format"]): string {
    this.#format = format;
    this.#area.value = text;
    this.#area.spellcheck = format === "markdown";
    return this.#area.value;
  }

  refresh(): void {
    growToFit(this.#area);
    void this.#render();
  }

  focus(): void {
    this.#area.focus({ preventScroll: true });
  }

  addImages(files: File[]): void {
    uploadAsSource(files, this.#format, (source) => this.#insert(source));
  }

  async #render(): Promise<void> {
    if (this.#format !== "markdown" || this.#rendering) return;
    const body = this.#area.value;
    this.#rendering = true;
    try {
      const rendered = await call<{ html: string; wordCount: number }>("POST /render", {
        body,
        format: "markdown",
        lineBreaks: this.#editorForm.markdownOptions.lineBreaks,
      });
      patch(this.#preview, rendered.html);
      if (!this.root.hidden) this.#onCount(rendered.wordCount);
      this.#problem.textContent = "";
    } catch (error) {
      this.#problem.textContent = `This preview is out of date. ${messageOf(error)}`;
    }
    this.#rendering = false;
    if (this.#area.value !== body) await this.#render();
  }

  #receive(event: Event, data: DataTransfer | null): void {
    if (!data?.files.length) return;
    event.preventDefault();
    this.addImages([...data.files]);
  }

  #insert(source: string): void {
    const area = this.#area;
    const gap = /(?:^|\n\n)$/.test(area.value.slice(0, area.selectionEnd)) ? "" : "\n\n";
    const text = `${gap}${source}\n\n`;
    area.selectionStart = area.selectionEnd;
    // Only this old command leaves the browser's undo history whole, and it types wherever the focus is.
    if (document.activeElement === area && document.execCommand("insertText", false, text)) return;
    area.setRangeText(text, area.selectionEnd, area.selectionEnd, "end");
    area.dispatchEvent(new Event("input"));
  }
}
