import { element, find } from "./dom.ts";

/** Between the line being typed and the foot, in pixels. */
const GAP = 16;

/** A text area does not say where its caret is, so a copy of the text before the caret is measured. */
function caretBottomIn(area: HTMLTextAreaElement): number {
  const { font, padding, tabSize } = getComputedStyle(area);
  const copy = element("div", {}, `${area.value.slice(0, area.selectionEnd)}.`);
  const box = { position: "fixed", boxSizing: "border-box", width: `${area.clientWidth}px`, visibility: "hidden" };
  Object.assign(copy.style, box, { font, padding, tabSize, whiteSpace: "pre-wrap", overflowWrap: "break-word" });
  document.body.append(copy);
  const height = copy.offsetHeight;
  copy.remove();
  return area.getBoundingClientRect().top - area.scrollTop + height;
}

function caretBottom(): number | undefined {
  const focused = document.activeElement;
  if (!focused?.closest(".editor-page") || focused.closest(".editor-foot")) return undefined;
  if (focused instanceof HTMLTextAreaElement) return caretBottomIn(focused);
  const selection = getSelection();
  if (!selection?.isCollapsed || !focused.contains(selection.focusNode)) return undefined;
  // A caret in an empty block has no box of its own.
  const block = selection.focusNode instanceof Element ? selection.focusNode : undefined;
  return (selection.getRangeAt(0).getClientRects()[0] ?? block?.getBoundingClientRect())?.bottom;
}

/** The notices stick to the bottom of the window, so the text moves up whenever they would cover the caret's line. */
export function keepCaretClear(): void {
  const foot = find(".editor-foot");

  function clear(): void {
    const bottom = caretBottom();
    // A caret below the window was scrolled away from on purpose.
    if (bottom === undefined || bottom > innerHeight + GAP) return;
    const overlap = bottom + GAP - foot.getBoundingClientRect().top;
    if (overlap > 0) scrollBy({ top: overlap, behavior: "instant" });
  }

  new ResizeObserver(() => {
    // The browser heeds this when it brings a text area's caret into view.
    document.documentElement.style.setProperty("--foot", `${foot.offsetHeight + GAP}px`);
    clear();
  }).observe(foot);
  document.addEventListener("selectionchange", () => {
    if (!(document.activeElement instanceof HTMLTextAreaElement)) clear();
  });
}
