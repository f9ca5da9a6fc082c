import type { EditorForm, Values, Words } from "./editor-form.ts";
import { forget, keysUnder, recall, store } from "./storage.ts";

/** What one tab holds that the site may not have. */
export interface Copy {
  tab: string;
  subject: string;
  version: number;
  words: Words;
  details: Values;
  /** What was sent without an answer. */
  unanswered?: Values;
  keptAt: number;
}

/** After a reload, the earlier page may hold its lock a moment longer. */
const LOCK_PAUSES = [0, 100, 300, 600];

const keyOf = (editorForm: EditorForm, tab: string): string => `copy:${editorForm.form.dataset.user}:${tab}`;

/** A tab's name may begin with a hyphen, and a lock's may not. */
const lockOf = (tab: string): string => `tab ${tab}`;

export const subjectOf = (editorForm: EditorForm): string =>
  editorForm.postId ?? `new ${editorForm.field("type").value || "post"}`;

export function keepCopy(editorForm: EditorForm, unanswered?: Values): boolean {
  const { tab, version, words, details } = editorForm;
  const copy: Copy = { tab, subject: subjectOf(editorForm), version, words, details, unanswered, keptAt: Date.now() };
  return store(keyOf(editorForm, tab), copy);
}

export function dropCopy(editorForm: EditorForm, tab: string): void {
  forget(keyOf(editorForm, tab));
}

/** This writer's copies, newest first. */
export function listCopies(editorForm: EditorForm): Copy[] {
  return keysUnder(keyOf(editorForm, ""))
    .flatMap((key) => recall<Copy>(key) ?? [])
    .sort((a, b) => b.keptAt - a.keptAt);
}

/** An open tab holds a lock, which the browser lets go of however the tab ends. Plain HTTP has no locks. */
export function markOpen(tab: string): void {
  void navigator.locks?.request(lockOf(tab), { mode: "shared" }, () => new Promise(() => undefined));
}

/** There is no timeout here, since on a slow device it would make a closed tab look open. */
export async function isAbandoned(tab: string): Promise<boolean> {
  for (const pause of LOCK_PAUSES) {
    await new Promise((resolve) => setTimeout(resolve, pause));
    const locks = await navigator.locks?.query();
    if (!locks?.held?.some(({ name }) => name === lockOf(tab))) return true;
  }
  return false;
}
