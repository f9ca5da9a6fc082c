import { find } from "./editor/dom.ts";
import { followDownloads } from "./transfer/downloads.ts";
import { enhanceExport } from "./transfer/export-form.ts";
import { ImportForm } from "./transfer/import-form.ts";
import { onFilesChosen } from "./transfer/pick.ts";

/** The newest things that the readers use. */
const isRecentBrowser = "parse" in URL && "Iterator" in globalThis && "DecompressionStream" in globalThis;

if (isRecentBrowser) {
  const form = new ImportForm(find("#import-form"));
  onFilesChosen((files) => form.open(files));
  enhanceExport(find("#export-form"));
} else {
  find("#old-browser").hidden = false;
}
if (document.querySelector("#downloads progress")) followDownloads();
