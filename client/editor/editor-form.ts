import type { Saved } from "../../src/features/posts/admin/editor-answers.ts";
import type { MarkdownOptions } from "../../src/features/posts/render/markdown.ts";
import { element, find } from "./dom.ts";

export interface Writing {
  format: "markdown" | "html";
  body: string;
}

export interface Words extends Writing {
  title: string;
  summary: string;
}

/** Fields by name, as the site reads them from the form. A list has one item a line. */
export type Values = Record<string, string>;

export function sameValues(a: Values, b?: Values): boolean {
  return b !== undefined && Object.keys({ ...a, ...b }).every((name) => a[name] === b[name]);
}

/** The editor's form, which always holds exactly what saving would send. */
export class EditorForm {
  readonly form: HTMLFormElement;
  /** The plain form's text area. It now shows a mode's source, which is not always what is stored. */
  readonly source: HTMLTextAreaElement;

  constructor(form: HTMLFormElement) {
    this.form = form;
    this.source = find("textarea[name=body]", form);
    const format = this.field("format");
    form.append(
      element("input", { type: "hidden", name: "body", value: this.source.value }),
      element("input", { type: "hidden", name: "format", value: format.value }),
    );
    this.source.removeAttribute("name");
    format.closest(".field")?.remove();
    // The dialog for publishing has these.
    find(".publish-options", form).remove();
  }

  field<Control extends HTMLElement = HTMLInputElement>(name: string): Control {
    return find(`[name=${name}]`, this.form);
  }

  /** Absent until the first save. */
  get postId(): string | undefined {
    return this.form.dataset.post;
  }

  /** Where the form posts to. The script's own routes are under it. */
  get path(): string {
    return this.form.getAttribute("action") ?? "";
  }

  get tab(): string {
    return this.field("formKey").value;
  }

  /** The version that the words grew from. After a conflict, only a button may save over a later one. */
  get version(): number {
    return Number(this.field("staleVersion").value || this.field("version").value);
  }

  get words(): Words {
    const text = (name: string): string => this.field(name).value;
    const format = text("format") === "html" ? "html" : "markdown";
    return { title: text("title"), summary: text("summary"), format, body: text("body") };
  }

  /** The side panel's other fields. The slug is among them only once it is edited: until then it follows the title. */
  get details(): Values {
    const details: Values = {};
    for (const { name, type, value, checked } of this.#panel) {
      if (type === "checkbox" && !checked) continue;
      const key = name.replace("[]", "");
      details[key] = key !== name && details[key] ? `${details[key]}\n${value}` : value;
    }
    if (details.slug === this.field("shownSlug").value) delete details.slug;
    return details;
  }

  get values(): Values {
    return { ...this.words, ...this.details };
  }

  /** What goes with every save, and is not the writer's to change. */
  get context(): Values {
    const names = ["version", "formKey", "type", "timeZone", "overwrites"];
    return Object.fromEntries(names.map((name) => [name, this.field(name).value]));
  }

  /** How the site will read the body as Markdown. */
  get markdownOptions(): MarkdownOptions {
    const lineBreaks = find<HTMLInputElement>("[type=checkbox][name=lineBreaks]", this.form).checked;
    return { lineBreaks, dollarMaths: "dollarMaths" in this.form.dataset };
  }

  get #panel(): NodeListOf<HTMLInputElement> {
    return this.form.querySelectorAll(".editor-panel [name]:not(button, [name=summary], .hint *)");
  }

  write(words: Partial<Words>): void {
    for (const [name, text] of Object.entries(words)) this.field(name).value = text;
    this.form.dispatchEvent(new Event("input"));
  }

  fillDetails(details: Values): void {
    for (const name of details.categories?.split("\n") ?? []) if (name) this.tickCategory(name);
    for (const control of this.#panel) {
      const value = details[control.name.replace("[]", "")];
      if (value === undefined || control.type === "hidden") continue;
      // An image from the library may be older than those that the list holds.
      if (control instanceof HTMLSelectElement && ![...control.options].some((option) => option.value === value))
        control.add(new Option(value, value));
      if (control.type === "checkbox") control.checked = value.split("\n").includes(control.value);
      else control.value = value;
      control.dispatchEvent(new Event("change"));
    }
  }

  tickCategory(name: string): void {
    const list = find(".editor-panel .choices > div", this.form);
    const known = [...list.querySelectorAll("input")].find(({ value }) => value.toLowerCase() === name.toLowerCase());
    const box = known ?? element("input", { type: "checkbox", name: "categories[]", value: name });
    if (!known) list.append(element("label", {}, box, ` ${name}`));
    box.checked = true;
    find("legend", list.parentElement ?? list).classList.remove("hidden");
  }

  /** Takes the version that a save made, and what it filled in. Gives `sent` as the form now says it. */
  moveOn({ version, filled, errors = {} }: Saved, sent: Values): Values {
    this.field("version").value = String(version);
    this.field("staleVersion").value = "";
    const saved = { ...sent };
    const time = this.field("publishedAt");
    if (sent.publishedAt === "" && time.value === "" && filled.publishedAt !== "") {
      time.value = filled.publishedAt;
      saved.publishedAt = filled.publishedAt;
    }
    if ("slug" in errors) return saved;
    const [typed, shown] = [this.field("slug"), this.field("shownSlug")];
    shown.value = sent.slug ?? shown.value;
    if (typed.value === shown.value && typed !== document.activeElement) {
      typed.value = filled.slug;
      shown.value = filled.slug;
    }
    delete saved.slug;
    return saved;
  }
}
