import { find } from "../editor/dom.ts";

const PERIOD_MS = 2000;

let timer: number | undefined;

/** Shows how far the site is with the old site's images, until it has finished. The server draws it. */
export async function followDownloads(): Promise<void> {
  const panel = find("#downloads");
  const fresh = document.hidden ? null : await freshPanel().catch(() => null);
  if (fresh) {
    panel.hidden = fresh.hidden;
    find(".download-progress", panel).replaceWith(find(".download-progress", fresh));
  }
  clearTimeout(timer);
  if (!fresh || panel.querySelector("progress")) timer = setTimeout(followDownloads, PERIOD_MS);
}

async function freshPanel(): Promise<HTMLElement | null> {
  const response = await fetch(location.pathname, { redirect: "error" });
  return new DOMParser().parseFromString(await response.text(), "text/html").getElementById("downloads");
}
