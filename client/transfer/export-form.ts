import { counted } from "../../src/core/text/words.ts";
import { find } from "../editor/dom.ts";
import { Activity } from "./activity.ts";
import { save } from "./save.ts";
import { clearScratchFiles } from "./scratch.ts";

declare global {
  interface Window {
    showSaveFilePicker?(options: object): Promise<FileSystemFileHandle>;
  }
}

/** A dialog that is "cancelled" sooner than this was never shown, as where a policy forbids it. */
const QUICKEST_CANCEL_MS = 300;
const MISSING_SHOWN = 5;

/** Where the browser lets a page write straight to the owner's disk, asks where. */
async function chooseFile(suggestedName: string): Promise<FileSystemFileHandle | "cancelled" | undefined> {
  const askedAt = performance.now();
  try {
    return await window.showSaveFilePicker?.({ suggestedName, types: [{ accept: { "application/zip": [".zip"] } }] });
  } catch (error) {
    const wasShown = performance.now() - askedAt > QUICKEST_CANCEL_MS;
    return (error as Error).name === "AbortError" && wasShown ? "cancelled" : undefined;
  }
}

function aboutMissing(missing: string[]): string {
  if (missing.length === 0) return "";
  const names = missing.slice(0, MISSING_SHOWN).join(", ") + (missing.length > MISSING_SHOWN ? ", …" : "");
  return `The zip lacks ${counted(missing.length, "file")} that the site lists but no longer has: ${names}`;
}

export function enhanceExport(form: HTMLFormElement): void {
  const activity = new Activity(form);
  const start = find<HTMLButtonElement>("[type=submit]", form);
  const stop = find("[name=stop]", form);
  const showRunning = (isRunning: boolean): void => {
    const hadFocus = form.contains(document.activeElement);
    start.hidden = isRunning;
    stop.hidden = !isRunning;
    if (hadFocus) (isRunning ? stop : start).focus();
  };

  start.disabled = false;
  clearScratchFiles();
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    const name = `${location.hostname}-${new Date().toLocaleDateString("sv")}.zip`;
    const file = await chooseFile(name);
    if (file === "cancelled") return;
    const passwords = find<HTMLInputElement>("#field-passwords").checked;
    showRunning(true);
    const { result, failure } = await activity.run({ type: "export", passwords, file }, "Packing the site…", {
      holdsPage: true,
    });
    showRunning(false);
    if (!result) return activity.say(failure ? "The download failed." : "Stopped.", { problem: failure });
    if (result.zip) save(result.zip, name);
    const { posts = 0, media = 0, files = 0 } = result.counts;
    activity.say(`${file ? "Saved as" : "Your browser is saving"} ${file?.name ?? name}.`, {
      detail: `It holds ${counted(posts, "post or page", "posts and pages")}, ${counted(media, "image")} and ${counted(files, "file")}.`,
      problem: aboutMissing(result.missing),
    });
  });
}
