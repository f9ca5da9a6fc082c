// Keeps a page's progress up to date. The element with `data-live` is replaced by the one with its id in a fresh copy of
// the page, for as long as that still has the attribute.
const PERIOD_MS = 2000;

async function freshCopy(id: string): Promise<HTMLElement | null> {
  const response = await fetch(location.href, { redirect: "error" });
  return new DOMParser().parseFromString(await response.text(), "text/html").getElementById(id);
}

async function refresh(): Promise<void> {
  const shown = document.querySelector("[data-live]");
  if (!shown) return;
  const fresh = document.hidden ? null : await freshCopy(shown.id).catch(() => null);
  if (fresh && !fresh.isEqualNode(shown)) replaceChanged(shown, fresh);
  setTimeout(refresh, PERIOD_MS);
}

/** Parts that are the same stay, so that a button keeps the focus and is not replaced under a click. */
function replaceChanged(shown: Element, fresh: Element): void {
  const [before, after] = [[...shown.children], [...fresh.children]];
  if (!fresh.hasAttribute("data-live") || before.length !== after.length) shown.replaceWith(fresh);
  else
    for (const [index, part] of after.entries())
      if (!part.isEqualNode(before[index] ?? null)) before[index]?.replaceWith(part);
}

setTimeout(refresh, PERIOD_MS);
