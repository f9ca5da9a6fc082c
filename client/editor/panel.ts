import { createElement, PanelRight } from "lucide";
import { button, find } from "./dom.ts";
import type { EditorForm } from "./editor-form.ts";
import { recall, store } from "./storage.ts";

/** Narrower than this, the panel covers the text. editor.css has the same width. */
const hasRoom = matchMedia("(width >= 56rem)");

function show(isOpen: boolean): void {
  find(".panel-toggle").ariaExpanded = String(isOpen);
  find("form.editor").dataset.panel = isOpen ? "open" : "closed";
}

/** Brings a field into view wherever it is, and gives it the focus. */
export function reveal(control: HTMLElement): void {
  const isInPanel = control.closest(".editor-panel") !== null;
  if (isInPanel || !hasRoom.matches) show(isInPanel);
  control.closest("details")?.setAttribute("open", "");
  control.scrollIntoView({ block: "center" });
  control.focus();
}

/** Beside the text, the panel stays as it was last left. On a phone it begins put away, and is one tap off. */
export function enhancePanel({ form }: EditorForm): void {
  const isOpen = (): boolean => form.dataset.panel === "open";
  const showAsLiked = (): void => show(hasRoom.matches && (recall<boolean>("panel") ?? true));
  const flip = (): void => {
    show(!isOpen());
    if (hasRoom.matches) store("panel", isOpen());
  };
  const toggle = button(createElement(PanelRight, { "aria-hidden": "true" }), flip, {
    class: "panel-toggle",
    title: "Details",
    "aria-label": "Details",
    "aria-controls": "editor-panel",
  });
  find(".editor-bar", form).append(toggle);

  form.addEventListener("invalid", ({ target }) => target instanceof HTMLElement && reveal(target), { capture: true });
  form.addEventListener("keydown", (event) => {
    if (event.key !== "Escape" || event.defaultPrevented || hasRoom.matches || !isOpen()) return;
    show(false);
    toggle.focus();
  });
  hasRoom.addEventListener("change", showAsLiked);
  if (form.querySelector(".editor-panel .error")) show(true);
  else showAsLiked();
}
