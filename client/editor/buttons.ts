import type { Publishing } from "../../src/features/posts/admin/editor-answers.ts";
import { sendFields } from "./api.ts";
import type { Autosaver } from "./autosave.ts";
import { openDialog } from "./dialog.ts";
import { find, inert } from "./dom.ts";
import type { EditorForm, Values } from "./editor-form.ts";
import { dismiss } from "./notices.ts";
import { reveal } from "./panel.ts";
import { uploadsFinished } from "./uploads.ts";

interface Decision {
  /** The value of the button that closed the dialog. Escape gives none. */
  pressed?: string;
  choices?: Values;
}

/** The site draws the dialog, and whatever fields it holds are sent with the save. */
function decide({ title, html }: Publishing): Promise<Decision> {
  if (!html) return Promise.resolve({ pressed: "confirm" });
  const dialog = openDialog(title, inert(html).content);
  const form = find<HTMLFormElement>("form", dialog);
  return new Promise((resolve) => {
    form.addEventListener("submit", (event) => {
      // Closing at once hands the focus back before the next key is pressed.
      event.preventDefault();
      dialog.close();
      const choices = Object.fromEntries([...new FormData(form)].map(([name, value]) => [name, String(value)]));
      resolve({ pressed: event.submitter?.getAttribute("value") ?? undefined, choices });
    });
    dialog.addEventListener("close", () => resolve({}));
  });
}

/** Save draft, Publish, Update, Unpublish and Ctrl-S all save in place, so the caret and the undo history stay. */
export function handleButtons(editorForm: EditorForm, autosaver: Autosaver, focusBody: () => void): void {
  const { form } = editorForm;

  async function publish(): Promise<void> {
    // The draft exists before it is published, so that no way of leaving can make it twice.
    if (!(await autosaver.save())) return autosaver.explainFailure();
    const { path, values, context } = editorForm;
    const publishing = await sendFields<Publishing>(`${path}/publishing`, { ...values, ...context });
    const wasWriting = document.activeElement?.matches(".ProseMirror");
    const { pressed, choices } = await decide(publishing);
    if (pressed === "time") return reveal(editorForm.field("publishedAt"));
    if (wasWriting) focusBody();
    if (pressed === "confirm") await autosaver.submit({ ...choices, status: "published" });
  }

  form.addEventListener("submit", async (event) => {
    if (event.submitter?.hasAttribute("formaction")) return;
    event.preventDefault();
    if (form.matches(".busy")) return;
    const status = event.submitter?.getAttribute("value");
    form.classList.add("busy");
    dismiss("submit");
    dismiss("published");
    try {
      await uploadsFinished();
      await (status === "published" ? publish() : autosaver.submit(status ? { status } : {}));
    } catch (error) {
      autosaver.explainFailure(error);
    }
    form.classList.remove("busy");
  });

  // A click on a button that saves leaves the focus in the text.
  find(".editor-bar").addEventListener("mousedown", (event) => {
    if (event.target instanceof Element && event.target.matches("[name=status]")) event.preventDefault();
  });

  // Enter in a field would press the form's first button, which for a published post is Preview.
  find(".editor-panel").addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.isComposing || event.defaultPrevented) return;
    if (!(event.target instanceof HTMLInputElement)) return;
    event.preventDefault();
    void autosaver.save();
  });

  addEventListener("keydown", (event) => {
    if (event.key.toLowerCase() !== "s" || !(event.ctrlKey || event.metaKey) || event.shiftKey || event.altKey) return;
    event.preventDefault();
    void autosaver.save();
  });
}
