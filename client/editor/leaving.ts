import type { Autosaver } from "./autosave.ts";
import type { EditorForm } from "./editor-form.ts";
import { isUploading } from "./uploads.ts";

const WAYS_OUT = ":is(.editor-bar, .editor-panel, .editor-status, .opened-edits) a";

/** Following a link, duplicating and closing the tab each wait for, or warn of, what is still on its way. */
export function guardLeaving({ form }: EditorForm, autosaver: Autosaver): void {
  form.addEventListener("click", async (event) => {
    const link = event.target instanceof Element && event.target.closest(WAYS_OUT);
    if (!(link instanceof HTMLAnchorElement) || event.ctrlKey || event.metaKey || !autosaver.hasUnsaved) return;
    event.preventDefault();
    await autosaver.save();
    location.assign(link.href);
  });

  form.addEventListener("submit", async (event) => {
    const { submitter } = event;
    if (!submitter?.matches("[formaction]:not([formtarget])") || !autosaver.hasUnsaved) return;
    event.preventDefault();
    await autosaver.save();
    if (autosaver.hasUnsaved) autosaver.explainFailure();
    else form.requestSubmit(submitter);
  });

  addEventListener("beforeunload", (event) => {
    if (autosaver.hasUnsaved || isUploading()) event.preventDefault();
  });
}
