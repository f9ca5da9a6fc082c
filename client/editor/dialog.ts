import { button, element } from "./dom.ts";

/** Shows a modal dialog, which is gone once it closes. */
export function openDialog(title: string, ...content: Node[]): HTMLDialogElement {
  const dialog = element("dialog", { class: "editor-dialog", "aria-label": title, closedby: "any" });
  const close = button("×", () => dialog.close(), { class: "link", "aria-label": "Close" });
  dialog.append(element("div", { class: "page-heading" }, element("h2", {}, title), close), ...content);
  dialog.addEventListener("close", () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}

interface Question {
  title: string;
  label: string;
  hint: string;
  value?: string;
  /** Says what is wrong with an answer, if anything is. */
  check?: (answer: string) => string | undefined;
}

/** Resolves to nothing if the writer backs out. */
export function ask({ title, label, hint, value, check }: Question): Promise<string | undefined> {
  const id = "field-answer";
  const input = element("input", { id, value, dir: "auto", autofocus: "", "aria-describedby": `${id}-hint` });
  const note = element("p", { id: `${id}-hint`, class: "hint" }, hint);
  const form = element(
    "form",
    { method: "dialog", autocomplete: "off" },
    element("div", { class: "field" }, element("label", { for: id }, label), input, note),
    element("button", { class: "primary", value: "done" }, "Done"),
  );
  input.addEventListener("input", () => input.setCustomValidity(check?.(input.value.trim()) ?? ""));
  const dialog = openDialog(title, form);
  input.select();
  return new Promise((resolve) => {
    form.addEventListener("submit", (event) => {
      // Closing at once hands the focus back before the next key is pressed.
      event.preventDefault();
      dialog.close();
      resolve(input.value.trim());
    });
    dialog.addEventListener("close", () => resolve(undefined));
  });
}
