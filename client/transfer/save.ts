import { element } from "../editor/dom.ts";
import { clearScratchFiles, SCRATCH_KEPT_MS } from "./scratch.ts";

/** Hands it to the browser as a download. */
export function save(blob: Blob, name: string): void {
  const href = URL.createObjectURL(blob);
  element("a", { href, download: name }).click();
  // Nothing tells a page when the browser has finished with it.
  setTimeout(() => {
    URL.revokeObjectURL(href);
    clearScratchFiles();
  }, SCRATCH_KEPT_MS);
}
