import { element, find } from "../editor/dom.ts";
import type { Ending, Hindrance, News, Task } from "./messages.ts";

/** Runs one task at a time in a web worker, and shows what it is doing, how far it is, and why it waits. */
export class Activity {
  readonly #status: HTMLElement;
  readonly #bar: HTMLProgressElement;
  readonly #detail: HTMLElement;
  readonly #problem: HTMLElement;
  #worker?: Worker;
  #holdsPage = false;

  constructor(form: HTMLFormElement) {
    const root = find(".activity", form);
    this.#status = find("[role=status]", root);
    this.#bar = find("progress", root);
    this.#detail = find(".hint", root);
    this.#problem = find("[role=alert]", root);
    find("[name=stop]", form).addEventListener("click", () => {
      this.#status.textContent = "Stopping…";
      this.#worker?.postMessage("stop");
    });
    window.addEventListener("beforeunload", (event) => this.#holdsPage && event.preventDefault());
  }

  /** Whether leaving would cut off work that the owner asked for. */
  get holdsPage(): boolean {
    return this.#holdsPage;
  }

  /** A task that is still running is dropped, and its promise never settles. */
  run<T extends Task>(task: T, status: string, { holdsPage = false } = {}): Promise<Ending<T>> {
    this.say(status);
    this.#holdsPage = holdsPage;
    this.#bar.hidden = false;
    this.#bar.removeAttribute("value");
    const worker = new Worker(find(".transfer").dataset.worker ?? "", { type: "module" });
    this.#worker = worker;
    return new Promise((resolve) => {
      const end = (ending: Ending<T>): void => {
        this.say("");
        resolve(ending);
      };
      worker.addEventListener("error", () => {
        if (worker === this.#worker) end({ failure: "The page's script broke off. Reload the page, and try again." });
      });
      worker.addEventListener("message", ({ data }: MessageEvent<News>) => {
        if (worker !== this.#worker) return;
        if (data.type === "ready") worker.postMessage(task);
        else if (data.type === "progress") this.#advance(data.share, data.label);
        else if (data.type === "waiting") this.#explain(data.hindrance);
        else end(data.ending as Ending<T>);
      });
    });
  }

  /** Ends whatever is running. */
  say(status: string, { detail = "", problem = "" } = {}): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#holdsPage = false;
    this.#bar.hidden = true;
    this.#status.textContent = status;
    this.#detail.textContent = detail;
    this.#problem.textContent = problem;
  }

  /** For when the button that had the focus has gone. */
  focus(): void {
    this.#status.focus();
  }

  #advance(share: number | undefined, label: string): void {
    if (share === undefined) this.#bar.removeAttribute("value");
    else this.#bar.value = share;
    this.#detail.textContent = share === undefined ? label : `${Math.floor(share * 100)}% · ${label}`;
  }

  #explain(hindrance: Hindrance | undefined): void {
    const logIn = element("a", { href: "/login", target: "_blank" }, "Log in again in a new tab");
    const parts = hindrance?.needsLogin
      ? ["You have been logged out. ", logIn, ", and this goes on by itself."]
      : hindrance && [`${hindrance.reason} Nothing is lost: this goes on by itself as soon as it can.`];
    this.#problem.replaceChildren(...(parts ?? []));
  }
}
