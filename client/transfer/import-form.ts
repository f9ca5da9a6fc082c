import type { ReportData } from "../../importers/report.ts";
import { isPrivacyWarning } from "../../importers/report-text.ts";
import { fileSize } from "../../src/core/text/file-size.ts";
import { capitalised, counted } from "../../src/core/text/words.ts";
import { find } from "../editor/dom.ts";
import { Activity } from "./activity.ts";
import { followDownloads } from "./downloads.ts";
import type { Ending, ImportTask, Picked } from "./messages.ts";
import { Options } from "./options.ts";
import { reportView } from "./report-view.ts";
import { newIn, whatIsNew, withEarlierNotes } from "./report-words.ts";
import { noteUnfinished, remindOfUnfinished } from "./unfinished.ts";

/** Which controls there are. `submit` is the label of the button that imports. */
interface Controls {
  options?: boolean;
  submit?: string;
  isRehearsing?: boolean;
  isImporting?: boolean;
  isDone?: boolean;
}

function nameOf(files: Picked[]): string {
  const [first = "An empty folder", ...others] = new Set(files.map(({ path }) => path.split("/")[0]));
  return others.length > 0 ? `${first} and ${counted(others.length, "other")}` : first;
}

/** Leads from the chosen files, through a dry run, to the import and its report. */
export class ImportForm {
  readonly #form: HTMLFormElement;
  readonly #activity: Activity;
  readonly #options: Options;
  #files: Picked[] = [];
  /** Of the runs on these files that changed the site. */
  #earlier?: ReportData;
  #hasBegun = false;
  /** Not where the dry run may have to warn that something private would be published. */
  #maySkipDryRun = true;

  constructor(form: HTMLFormElement) {
    this.#form = form;
    this.#activity = new Activity(form);
    this.#options = new Options(find("#options", form));
    remindOfUnfinished();
    form.addEventListener("change", () => this.#hasBegun || this.#rehearse());
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.#import();
    });
    // In a text field, Enter would start the import, where the owner only meant to see what the value does.
    form.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || !(event.target instanceof HTMLInputElement) || event.target.type === "file") return;
      event.preventDefault();
      if (!this.#hasBegun) this.#rehearse();
    });
    find("[type=reset]", form).addEventListener("click", () => {
      this.#activity.say("");
      this.#begin(false);
      find("[data-opens]").focus();
    });
  }

  async open(chosen: Promise<Picked[]>): Promise<void> {
    if (this.#activity.holdsPage) return;
    const [title, about] = [find(".chosen h3"), find(".chosen .hint")];
    this.#begin(true);
    title.textContent = "Your export";
    about.textContent = "";
    title.focus();
    this.#activity.say("Opening…");
    const files = await chosen.catch(() => undefined);
    if (!files) return this.#activity.say("", { problem: "What was dropped could not be read. Try choosing it." });

    this.#files = files;
    about.textContent = `${nameOf(files)} · ${fileSize(files.reduce((sum, { blob }) => sum + blob.size, 0))}`;
    const { result: format, failure } = await this.#activity.run({ type: "open", files }, "Opening…");
    if (!format) return this.#activity.say("", { problem: failure });
    title.textContent = capitalised(format.label);
    this.#maySkipDryRun = !format.mayHidePrivacy;
    this.#options.offer(format);
    await this.#rehearse();
  }

  #begin(hasFiles: boolean): void {
    this.#form.reset();
    this.#form.hidden = !hasFiles;
    this.#earlier = undefined;
    this.#hasBegun = false;
    find("#chooser").hidden = hasFiles;
    remindOfUnfinished();
    this.#show({});
    this.#showReport(undefined, false);
  }

  async #rehearse(): Promise<void> {
    this.#show({
      options: true,
      submit: this.#maySkipDryRun ? "Import without waiting" : undefined,
      isRehearsing: true,
    });
    const { report, result, ...ending } = await this.#run(true);
    if (!result || !report) return this.#explain(ending, "The dry run could not finish.");
    this.#showReport(report, true);
    this.#show({ options: true, submit: "Import" });
    const warning = report.notes.find(isPrivacyWarning);
    this.#options.warn(warning?.text);
    const leavesList = report.reasons.some(({ option }) => option === "subscribers");
    const list = leavesList ? "The list of subscribers is left out. " : "";
    const failed = report.failed > 0 ? `${counted(report.failed, "item")} cannot be imported. ` : "";
    this.#activity.say(
      newIn(report) > 0
        ? `Ready to import ${whatIsNew(report, { withUploads: true })}.`
        : "There is nothing new to import.",
      {
        detail: `${warning ? "Read the warning above first. " : ""}${failed}${list}Nothing has changed yet. The report below has the details.`,
      },
    );
  }

  async #import(): Promise<void> {
    this.#hasBegun = true;
    this.#options.warn(undefined);
    this.#show({ isImporting: true });
    noteUnfinished(nameOf(this.#files));
    const running = this.#run(false);
    this.#activity.focus();
    const { report, result, ...ending } = await running;
    if (report) this.#earlier = withEarlierNotes(report, this.#earlier);
    this.#showReport(this.#earlier, false);
    followDownloads();
    if (result || !this.#earlier?.found) noteUnfinished(undefined);
    if (ending.question) this.#hasBegun = false;
    if (!result || !report) return this.#explain(ending, "The import broke off.");

    const hasFailures = report.failed > 0;
    const hasAdvice = [...report.notes, ...report.reasons].some((group) => group.option && !isPrivacyWarning(group));
    const mayRepeat = hasFailures || hasAdvice;
    this.#show({ isDone: true, options: mayRepeat, submit: mayRepeat ? "Import again" : undefined });
    this.#activity.say(newIn(report) > 0 ? `Done. Imported ${whatIsNew(report)}.` : "Done. There was nothing new.", {
      problem: hasFailures
        ? `${counted(report.failed, "item")} could not be imported. Mend what the report names, and import again: nothing is added twice.`
        : "",
    });
    this.#activity.focus();
  }

  #run(dryRun: boolean): Promise<Ending<ImportTask>> {
    this.#options.clearErrors();
    this.#showReport(undefined, dryRun);
    return this.#activity.run(
      { type: "import", files: this.#files, ...this.#options.read(dryRun) },
      dryRun ? "Doing a dry run…" : "Importing. Keep this tab open…",
      { holdsPage: !dryRun },
    );
  }

  #explain({ question, failure }: Ending, status: string): void {
    if (question) {
      this.#show({ options: true });
      this.#activity.say("The import needs your answer above.");
      find("#options").hidden = false;
      this.#options.ask(question);
      return;
    }
    this.#show({ options: true, submit: this.#hasBegun ? "Go on importing" : undefined });
    this.#activity.say(failure ? status : "Stopped.", {
      detail: this.#hasBegun ? "What has arrived stays, and going on adds nothing twice." : "Nothing has changed.",
      problem: failure,
    });
    if (this.#hasBegun) this.#activity.focus();
  }

  #show({ options = false, submit, isRehearsing = false, isImporting = false, isDone = false }: Controls): void {
    const button = find("[type=submit]", this.#form);
    button.hidden = !submit;
    button.textContent = submit ?? "";
    button.classList.toggle("primary", !isDone && !isRehearsing);
    find("#options").hidden = !options || this.#options.isEmpty;
    find("[name=stop]", this.#form).hidden = !isImporting;
    find("[type=reset]", this.#form).hidden = isImporting;
    for (const link of this.#form.querySelectorAll<HTMLElement>("[data-when-done]")) link.hidden = !isDone;
    find(".actions", this.#form).hidden = !submit && !isImporting && !isDone;
  }

  #showReport(report: ReportData | undefined, isDryRun: boolean): void {
    find("#report").replaceChildren(
      ...(report ? reportView(report, isDryRun, (name) => this.#options.show(name)) : []),
    );
  }
}
