import type { Autosaver } from "./autosave.ts";
import { type Copy, dropCopy, isAbandoned, listCopies, markOpen, subjectOf } from "./copies.ts";
import { button } from "./dom.ts";
import { type EditorForm, sameValues, type Words } from "./editor-form.ts";
import { dismiss, tell, warn } from "./notices.ts";

const tidy = (text = ""): string => text.normalize().replace(/\s+/g, " ").trim();

/**
 * Whether `stored` is what the site makes of `sent`: it tidies titles and summaries, and an empty title changes none.
 */
function arrived(sent: Partial<Words> | undefined, stored: Words): boolean {
  if (sent?.body !== stored.body || tidy(sent.summary) !== tidy(stored.summary)) return false;
  return ["", tidy(stored.title)].includes(tidy(sent.title));
}

/** Whether the post's latest version is the save that the copy's tab never heard back from. */
const isLatestSave = (copy: Copy, editorForm: EditorForm): boolean =>
  editorForm.version === copy.version + 1 && arrived(copy.unanswered, editorForm.words);

function isSpent(copy: Copy, editorForm: EditorForm): boolean {
  const values = { ...copy.words, ...copy.details };
  return (
    sameValues(values, editorForm.values) || (isLatestSave(copy, editorForm) && sameValues(values, copy.unanswered))
  );
}

/** Brings back what a closed tab left unsaved: at once if the post has not moved on since, and otherwise on request. */
export async function recover(
  editorForm: EditorForm,
  autosaver: Autosaver,
  showBody: () => Promise<void>,
): Promise<void> {
  // This page opened the edits of a tab that is still open. Under one key, each would save over the other's.
  if (!(await isAbandoned(editorForm.tab))) editorForm.field("formKey").value = crypto.randomUUID();

  const left: Copy[] = [];
  for (const copy of "refused" in editorForm.form.dataset ? [] : listCopies(editorForm)) {
    if (copy.subject !== subjectOf(editorForm)) continue;
    if (isSpent(copy, editorForm)) dropCopy(editorForm, copy.tab);
    else if (await isAbandoned(copy.tab)) left.push(copy);
  }
  markOpen(editorForm.tab);

  // This editor takes that tab's key and version, so that the site still notices if the post has changed since.
  async function restore(copy: Copy): Promise<void> {
    editorForm.form.querySelector(`.notice[data-tab="${CSS.escape(copy.tab)}"]`)?.remove();
    editorForm.field("formKey").value = copy.tab;
    markOpen(copy.tab);
    if (!isLatestSave(copy, editorForm)) {
      if (editorForm.postId) editorForm.field("version").value = String(copy.version);
      autosaver.unanswered = copy.unanswered;
    }
    editorForm.fillDetails(copy.details);
    editorForm.write(copy.words);
    await showBody();
    tell(copy.tab, "Your unsaved changes were restored from this device.");
  }

  function offer(copy: Copy): void {
    const time = new Date(copy.keptAt).toLocaleString("en", { dateStyle: "medium", timeStyle: "short" });
    const open = async (): Promise<void> => {
      await autosaver.save();
      if (!autosaver.hasUnsaved) await restore(copy);
    };
    const discard = (): void => {
      dropCopy(editorForm, copy.tab);
      dismiss(copy.tab);
    };
    warn(
      copy.tab,
      `This device has text from ${time} that was never saved.`,
      button("Open that text", open, { class: "link" }),
      button("Discard it", discard, { class: "link" }),
    );
  }

  const isUntouched = !autosaver.hasUnsaved;
  const next = left.find((copy) => copy.version === editorForm.version || isLatestSave(copy, editorForm));
  for (const copy of left) {
    if (copy === next && isUntouched) await restore(copy);
    else offer(copy);
  }
}
