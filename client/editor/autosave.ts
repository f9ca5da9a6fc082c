import type { Saved } from "../../src/features/posts/admin/editor-answers.ts";
import { Refused, sendFields } from "./api.ts";
import { dropCopy, keepCopy } from "./copies.ts";
import { button, element, find, messageOf } from "./dom.ts";
import { type EditorForm, sameValues, type Values } from "./editor-form.ts";
import { showFieldErrors, showUnsavedFields } from "./field-errors.ts";
import { dismiss, warn } from "./notices.ts";
import { reveal } from "./panel.ts";
import { showConflict, showStanding } from "./standing.ts";

const PAUSE_MS = 1200;
/** Someone who never pauses is still saved this often. */
const LONGEST_WAIT_MS = 10_000;
const LONGEST_RETRY_MS = 30_000;

/** Half of a word here would make a tag, a redirect or an error, so these wait until the writer leaves them. */
const SAVED_WHEN_FINISHED = ["tags", "newCategory", "slug", "canonicalUrl"];

const STATES = {
  untouched: "",
  saving: "Saving…",
  stored: "Saved",
  aside: "Saved, not live yet",
  conflict: "Kept aside",
  details: "Details not saved yet",
  failed: "Not saved",
};

/** Sends the form's values, one request at a time. An answer moves the version on, and never touches the text. */
export class Autosaver {
  /** Sent again as they were until the site answers: newer values would conflict with their own earlier save. */
  unanswered?: Values;
  /** What a button added to `unanswered`, such as a status. Autosave adds nothing. */
  #choices?: Values;
  readonly #editorForm: EditorForm;
  #saved?: Values;
  #outcome?: Saved["outcome"];
  #failure?: unknown;
  /** The name of a field that is still being typed in. */
  #unfinished?: string;
  #hasBadDetails = false;
  #request?: Promise<void>;
  #timer?: number;
  #waitingSince?: number;
  #retries = 0;
  #hasCopy = false;

  constructor(editorForm: EditorForm) {
    const { form } = editorForm;
    this.#editorForm = editorForm;
    this.#saved = "refused" in form.dataset ? undefined : editorForm.values;
    if ("showsAutosave" in form.dataset) {
      this.#outcome = "liveFrom" in form.dataset ? "aside" : "conflict";
      this.#showState();
    }
    form.addEventListener("input", ({ target }) => {
      const name = target instanceof HTMLInputElement ? target.name : "";
      if (SAVED_WHEN_FINISHED.includes(name)) this.#unfinished = name;
      this.#changed();
    });
    for (const type of ["change", "focusout"]) form.addEventListener(type, () => this.#finishField());
    addEventListener("online", () => this.#flush());
    addEventListener("focus", () => this.#failure && this.#flush());
    document.addEventListener("visibilitychange", () => this.#flush());
  }

  get hasUnsaved(): boolean {
    return this.unanswered !== undefined || this.#hasBadDetails || !sameValues(this.#editorForm.values, this.#saved);
  }

  /** Resolves when the present values have been tried, and says whether the site has the post and its text. */
  async save(): Promise<boolean> {
    this.#unfinished = undefined;
    await this.#flush();
    return !this.#failure && this.#editorForm.postId !== undefined;
  }

  /** Saves as a button of the form does. Unlike autosave, this changes a published post. */
  async submit(choices: Values): Promise<void> {
    if (!(await this.save())) return this.explainFailure();
    while (this.#request) await this.#request;
    if (this.unanswered) return this.explainFailure();
    this.#choices = choices;
    this.#request = this.#attempt(this.#editorForm.values);
    await this.#request;
  }

  /** Tells why a button did nothing. By default, that is because the save before it failed. */
  explainFailure(error = this.#failure): void {
    if (error instanceof Refused && error.conflict) {
      showConflict(this.#editorForm, error.conflict);
      return;
    }
    const field = error instanceof Refused && showFieldErrors(error.fields);
    if (field) reveal(field);
    warn("submit", `That did not go through. ${error === this.#failure ? "Nothing is lost." : messageOf(error)}`);
  }

  get #finishedValues(): Values {
    const { values } = this.#editorForm;
    if (!this.#unfinished) return values;
    const before = this.#saved?.[this.#unfinished];
    if (before === undefined) delete values[this.#unfinished];
    else values[this.#unfinished] = before;
    return values;
  }

  get #isDue(): boolean {
    return this.unanswered !== undefined || !sameValues(this.#finishedValues, this.#saved);
  }

  async #flush(): Promise<void> {
    while (this.#request) await this.#request;
    clearTimeout(this.#timer);
    this.#waitingSince = undefined;
    if (!this.#isDue) return;
    const isRetry = this.unanswered !== undefined;
    this.#request = this.#attempt(this.unanswered ?? this.#finishedValues);
    await this.#request;
    if (isRetry && !this.#failure) await this.#flush();
  }

  #finishField(): void {
    if (!this.#unfinished) return;
    this.#unfinished = undefined;
    this.#changed();
  }

  #changed(): void {
    if (!this.#isDue) this.#recovered();
    this.#report();
    if (this.unanswered && this.#failure) return;
    this.#waitingSince ??= Date.now();
    this.#flushIn(Math.min(PAUSE_MS, this.#waitingSince + LONGEST_WAIT_MS - Date.now()));
  }

  #flushIn(delay: number): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#flush(), delay);
  }

  async #attempt(values: Values): Promise<void> {
    this.unanswered = values;
    this.#report();
    try {
      this.#accept(await this.#send(values), values);
    } catch (error) {
      this.#fail(error);
    }
    this.#request = undefined;
    this.#report();
  }

  #send(values: Values): Promise<Saved> {
    const { path, context, version } = this.#editorForm;
    const fields = { ...values, ...context };
    if (this.#choices) return sendFields(`${path}/save`, { ...this.#choices, ...fields }, { outlastPage: true });
    return sendFields(`${path}/autosave`, { ...fields, version: String(version) });
  }

  #accept(answer: Saved, sent: Values): void {
    const { outcome, errors = {} } = answer;
    this.#recovered();
    this.unanswered = undefined;
    this.#choices = undefined;
    this.#outcome = outcome;
    this.#saved = outcome === "stored" ? this.#editorForm.moveOn(answer, sent) : sent;
    this.#hasBadDetails = Object.keys(errors).length > 0;
    dismiss("submit");
    showUnsavedFields(errors);
    showStanding(this.#editorForm, answer);
    if (outcome !== "conflict" || this.#editorForm.form.querySelector("section.conflict")) return;
    const compare = button("Compare the two", () => this.submit({}), { class: "link" });
    warn("conflict", "This post was changed in another tab or by someone else. Your text is kept aside.", compare);
  }

  #recovered(): void {
    this.#failure = undefined;
    this.#retries = 0;
    dismiss("autosave");
  }

  #fail(error: unknown): void {
    if (error instanceof Refused && this.#choices) {
      this.unanswered = undefined;
      this.#choices = undefined;
      this.#recovered();
      this.explainFailure(error);
      return;
    }
    this.#failure = error;
    const safety = this.#hasCopy ? "Your text is kept on this device." : "Keep this tab open, or copy your text.";
    if (error instanceof Refused && error.status !== 401) {
      this.unanswered = undefined;
      warn("autosave", `${error.message} ${safety}`);
      return;
    }
    this.#flushIn(Math.min(2000 * 2 ** this.#retries++, LONGEST_RETRY_MS));
    if (error instanceof Refused) {
      const logIn = element("a", { href: "/login", target: "_blank" }, "Log in again");
      warn("autosave", `You are logged out. ${safety}`, logIn);
    } else warn("autosave", `${messageOf(error)} ${safety} Saving will be tried again.`);
  }

  #report(): void {
    const editorForm = this.#editorForm;
    if (this.hasUnsaved) this.#hasCopy = keepCopy(editorForm, this.unanswered);
    else dropCopy(editorForm, editorForm.tab);
    this.#showState();
  }

  #showState(): void {
    const state = this.#state();
    const label = find(".save-state");
    label.dataset.state = state;
    label.dataset.outcome = this.#outcome ?? "";
    label.textContent = STATES[state];
  }

  #state(): keyof typeof STATES {
    if (this.#failure) return "failed";
    if (this.#isDue) return "saving";
    return this.hasUnsaved ? "details" : (this.#outcome ?? "untouched");
  }
}
