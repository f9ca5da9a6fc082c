import type { EditorForm } from "./editor-form.ts";
import { nameMainAction } from "./standing.ts";
import { TagField } from "./tags.ts";

/** For browsers without `field-sizing`. */
export function growToFit(area: HTMLTextAreaElement): void {
  if (CSS.supports("field-sizing", "content")) return;
  const { scrollX, scrollY } = window;
  area.style.height = "0";
  area.style.height = `${area.scrollHeight}px`;
  scrollTo(scrollX, scrollY);
}

function enhanceTitle(editorForm: EditorForm, focusBody: () => void): void {
  const title = editorForm.field<HTMLTextAreaElement>("title");
  title.addEventListener("keydown", (event) => {
    const isAtEnd = title.selectionStart === title.value.length;
    if (event.isComposing || !(event.key === "Enter" || (event.key === "ArrowDown" && isAtEnd))) return;
    event.preventDefault();
    focusBody();
  });
  title.addEventListener("input", () => {
    if (title.value.includes("\n")) title.value = title.value.trim().replace(/\s*\n\s*/g, " ");
  });
  editorForm.form.addEventListener("input", () => growToFit(title));
  growToFit(title);
  if (!title.value && document.activeElement === document.body) title.focus();
}

/** Enter turns the name into a ticked box, which makes room for the next. */
function enhanceNewCategory(editorForm: EditorForm, input: HTMLInputElement): void {
  input.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.isComposing || !input.value.trim()) return;
    editorForm.tickCategory(input.value.trim());
    input.value = "";
  });
}

export function enhanceFields(editorForm: EditorForm, focusBody: () => void): void {
  const [tags, newCategory] = ["tags", "newCategory"].map((name) => editorForm.form.elements.namedItem(name));
  enhanceTitle(editorForm, focusBody);
  if (tags instanceof HTMLInputElement) new TagField(tags);
  if (newCategory instanceof HTMLInputElement) enhanceNewCategory(editorForm, newCategory);
  editorForm.field("publishedAt").addEventListener("change", () => nameMainAction(editorForm));
  nameMainAction(editorForm);
}
