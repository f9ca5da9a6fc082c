import { find } from "../editor/dom.ts";

const KEY = "flyleaf-unfinished-import";

/** A page may not keep hold of files, so after a closed tab all that it can do is ask for them again. */
export function noteUnfinished(name: string | undefined): void {
  try {
    if (name) localStorage.setItem(KEY, name);
    else localStorage.removeItem(KEY);
  } catch {
    // The browser keeps nothing for this site, and the reminder is only a courtesy.
  }
}

export function remindOfUnfinished(): void {
  const notice = find("#unfinished");
  try {
    const name = localStorage.getItem(KEY);
    notice.textContent = `The import of ${name} did not finish. Choose it again to go on: nothing is added twice.`;
    notice.hidden = name === null;
  } catch {
    notice.hidden = true;
  }
}
