import { element, find } from "../editor/dom.ts";
import type { Asked, ImportTask, Results } from "./messages.ts";
import { filesOf } from "./pick.ts";

/** Flyleaf's own export holds all of its images. Those of any other may have to be looked for. */
const ABOUT_IMAGES = ["media", "from", "uploads"];

/** The import's options: those that the format has, and the questions that its reader has asked. */
export class Options {
  readonly #root: HTMLFieldSetElement;
  readonly #questions: HTMLElement;
  readonly #warning = element("p", { class: "notice problem" });

  constructor(root: HTMLFieldSetElement) {
    this.#root = root;
    this.#questions = find("#questions", root);
  }

  offer(format: Results["open"]): void {
    const names = format.id === "flyleaf" ? format.options : [...ABOUT_IMAGES, ...format.options];
    this.#questions.replaceChildren();
    for (const field of this.#root.querySelectorAll<HTMLElement>(".field"))
      field.hidden = !names.includes(find<HTMLInputElement>("input", field).name);
    const more = find<HTMLDetailsElement>("details", this.#root);
    const allAsDrafts = find(".field:has(#field-membersOnly)", this.#root);
    if (format.mayHidePrivacy) this.#questions.after(allAsDrafts);
    else more.append(allAsDrafts);
    this.#warning.remove();
    more.hidden = !more.querySelector(".field:not([hidden])");
    more.open = false;
  }

  get isEmpty(): boolean {
    return !this.#root.querySelector(".field:not([hidden]), .choices");
  }

  read(dryRun: boolean): Pick<ImportTask, "options" | "uploads"> {
    const typed = (name: string): string | undefined => this.#input(name)?.value.trim() || undefined;
    const ticked = (name: string): boolean => this.#input(name)?.checked ?? false;
    const chosen = this.#questions.querySelectorAll<HTMLInputElement>(":checked");
    const options = {
      dryRun,
      media: ticked("media"),
      subscribers: ticked("subscribers"),
      membersOnly: ticked("membersOnly") ? ("all" as const) : undefined,
      from: typed("from"),
      permalink: typed("permalink"),
      ...Object.fromEntries(Array.from(chosen, ({ name, value }) => [name, value])),
    };
    return { options, uploads: filesOf(find("#field-uploads")) };
  }

  /** Puts a reader's question, or marks the field whose value it could not use. */
  ask({ option, message, choices }: Asked): void {
    const input = this.#input(option);
    if (choices.length === 0 && input) {
      const error = element("p", { class: "error", id: `${input.id}-error` }, message);
      input.parentElement?.append(error);
      input.setAttribute("aria-invalid", "true");
      input.setAttribute("aria-describedby", `${input.id}-hint ${error.id}`);
      this.show(option);
      return;
    }
    if (input?.parentElement) input.parentElement.hidden = true;
    this.#questions.querySelector(`[data-option="${option}"]`)?.remove();
    const radios = choices.map(({ value, label }) =>
      element("label", {}, element("input", { type: "radio", name: option, value }), label),
    );
    const legend = element("legend", {}, message);
    this.#questions.append(element("fieldset", { class: "choices", "data-option": option }, legend, ...radios));
    radios[0]?.querySelector("input")?.focus();
  }

  /** Shows a reader's warning above the option that answers it. It stays once that is ticked, as the reason. */
  warn(text: string | undefined): void {
    if (text) this.#questions.after(Object.assign(this.#warning, { textContent: text }));
    else if (!this.#input("membersOnly")?.checked) this.#warning.remove();
  }

  clearErrors(): void {
    for (const error of this.#root.querySelectorAll(".error")) error.remove();
    for (const input of this.#root.querySelectorAll("[aria-invalid]")) input.removeAttribute("aria-invalid");
  }

  show(name: string): void {
    const input = this.#input(name);
    input?.closest("details")?.setAttribute("open", "");
    input?.focus();
  }

  #input(name: string): HTMLInputElement | null {
    return this.#root.querySelector(`#field-${name}`);
  }
}
