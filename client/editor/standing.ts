import type { Problem, Saved } from "../../src/features/posts/admin/editor-answers.ts";
import { button, element, find, inert } from "./dom.ts";
import type { EditorForm } from "./editor-form.ts";
import { dismiss, tell } from "./notices.ts";

/** Makes the page say of the post what a reload would, and leaves the text and the fields alone. */
export function showStanding(editorForm: EditorForm, saved: Saved): void {
  const { form } = editorForm;
  const path = `/admin/posts/${saved.id}`;
  form.dataset.post = String(saved.id);
  form.setAttribute("action", path);
  // With this address, a reload shows the edits that wait for Update.
  if (saved.outcome === "aside")
    history.replaceState(
      null,
      "",
      `${path}?${new URLSearchParams({ tab: editorForm.tab, version: String(saved.version) })}`,
    );
  if (saved.outcome !== "stored") return;

  const isNews = saved.isPublished && form.dataset.liveFrom === undefined;
  history.replaceState(null, "", path);
  document.title = saved.pageTitle;
  if (saved.isPublished) form.dataset.liveFrom = saved.filled.publishedAt;
  else delete form.dataset.liveFrom;
  nameMainAction(editorForm);
  for (const [name, html] of Object.entries(saved.parts)) {
    const part = find(`[data-part=${name}]`, form);
    const fresh = inert(html);
    if (part.innerHTML === fresh.innerHTML) continue;
    if (part.contains(document.activeElement)) find(".editor-bar .primary").focus();
    part.replaceChildren(fresh.content);
  }
  for (const spent of document.querySelectorAll(".opened-edits, section.conflict")) spent.remove();
  dismiss("conflict");
  if (saved.message) announce(editorForm, isNews ? "published" : "submit", saved);
}

export function nameMainAction(editorForm: EditorForm): void {
  // Swedish writes a time as the field does, so the two compare as text.
  const now = new Date().toLocaleString("sv", { timeZone: editorForm.field("timeZone").value }).replace(" ", "T");
  const { liveFrom } = editorForm.form.dataset;
  const isLater = editorForm.field("publishedAt").value > now;
  const staysAsItIs = liveFrom !== undefined && isLater === liveFrom > now;
  find(".editor-bar .primary").textContent = staysAsItIs ? "Update" : isLater ? "Schedule" : "Publish";
}

/** The next autosave clears the topic "submit", but a new post's link stays until it is dismissed. */
function announce(editorForm: EditorForm, topic: string, { message = "", isPublished, url }: Saved): void {
  editorForm.field("overwrites").value = "";
  // The dialog has told of these, and they may since have been mended.
  find(".editor-page > .render-warnings").hidden = true;
  document.querySelector("main > .notice")?.remove();
  const link = element("a", { class: "address", href: url, target: "_blank", dir: "ltr" }, decodeURI(url));
  const copy = button("Copy link", () => copyLink(link, copy), { class: "link", "aria-live": "polite" });
  tell(topic, message, ...(isPublished ? [link, copy] : []));
}

async function copyLink(link: HTMLAnchorElement, copy: HTMLElement): Promise<void> {
  try {
    await navigator.clipboard.writeText(link.href);
    copy.textContent = "Copied";
  } catch {
    // Plain HTTP has no clipboard, and a browser may withhold it.
    getSelection()?.selectAllChildren(link);
    copy.textContent = "Selected, for you to copy";
  }
}

/** Shows the other text above the writer's own. The form gets its version, so that the next button saves over it. */
export function showConflict(editorForm: EditorForm, { version, html }: NonNullable<Problem["conflict"]>): void {
  editorForm.field("staleVersion").value = String(editorForm.version);
  editorForm.field("version").value = String(version);
  editorForm.field("overwrites").value = "true";
  editorForm.form.querySelector("section.conflict")?.remove();
  find(".editor-page").prepend(inert(html).content);
  dismiss("conflict");
  find("section.conflict").focus();
}
