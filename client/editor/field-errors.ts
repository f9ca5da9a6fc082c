import type { FieldErrors } from "../../src/features/posts/admin/editor-answers.ts";
import { button, element, find } from "./dom.ts";
import { dismiss, warn } from "./notices.ts";
import { reveal } from "./panel.ts";

function controlOf(name: string): HTMLElement | null {
  const selector = name === "categories" ? ".choices" : `.field > [name="${CSS.escape(name)}"]:not([type=hidden])`;
  return find("form.editor").querySelector(selector);
}

function describe(control: Element, change: (ids: string[]) => string[]): void {
  const ids = change(control.getAttribute("aria-describedby")?.split(" ") ?? []).join(" ");
  if (ids) control.setAttribute("aria-describedby", ids);
  else control.removeAttribute("aria-describedby");
}

/** Puts each error beside its field in place of the earlier ones, and gives the first such field. */
export function showFieldErrors(errors: FieldErrors): HTMLElement | undefined {
  const form = find("form.editor");
  for (const error of form.querySelectorAll(":is(.field, .choices) > .error")) error.remove();
  for (const control of form.querySelectorAll(".field > [aria-invalid], .choices")) {
    control.removeAttribute("aria-invalid");
    describe(control, (ids) => ids.filter((id) => !id.endsWith("-error")));
  }
  const marked = Object.entries(errors).flatMap(([name, reason]) => {
    const control = controlOf(name);
    if (!control) return [];
    const id = `field-${name}-error`;
    control.closest(".field, .choices")?.append(element("p", { id, class: "error" }, reason));
    if (control.matches("[name]")) control.ariaInvalid = "true";
    describe(control, (ids) => [...ids, id]);
    return control;
  });
  return marked[0];
}

/** For fields that autosave left out. The panel may be put away, so a notice tells of them too. */
export function showUnsavedFields(errors: FieldErrors): void {
  const control = showFieldErrors(errors);
  const [reason] = Object.values(errors);
  const label = control?.closest(".field, .choices")?.querySelector("legend, label")?.textContent ?? "A detail";
  const actions = control ? [button("Show the field", () => reveal(control), { class: "link" })] : [];
  if (reason) warn("details", `“${label}” was not saved. ${reason}`, ...actions);
  else dismiss("details");
}
