import type { Editor } from "@tiptap/core";
import { createElement } from "lucide";
import { button, element } from "../dom.ts";
import { type Action, BLOCKS, CONTEXTUAL, INSERTS, MARKS } from "./actions.ts";

export const iconOf = ({ icon }: Action): Node | undefined => icon && createElement(icon, { "aria-hidden": "true" });

/** The toolbar is one stop for Tab, and the arrow keys move along it. */
function rove(bar: HTMLElement, { key, target }: KeyboardEvent): void {
  const step = { ArrowRight: 1, ArrowLeft: -1 }[key];
  if (!step || !(target instanceof HTMLButtonElement)) return;
  const controls = [...bar.querySelectorAll("button")].filter((control) => !control.hidden);
  controls.at((controls.indexOf(target) + step) % controls.length)?.focus();
}

export function toolbarFor(editor: Editor): HTMLElement {
  const controls = new Map<Action, HTMLButtonElement>();
  const group = (actions: Action[]): HTMLElement => {
    for (const action of actions) {
      const name = action.icon && action.label;
      const attributes = { "aria-label": name, title: name, tabindex: controls.size === 0 ? "0" : "-1" };
      controls.set(
        action,
        button(iconOf(action) ?? action.label, () => action.run(editor), attributes),
      );
    }
    return element("span", {}, ...actions.flatMap((action) => controls.get(action) ?? []));
  };
  const bar = element(
    "div",
    { class: "tools", role: "toolbar", "aria-label": "Formatting" },
    element("div", {}, ...[MARKS, BLOCKS, INSERTS].map(group)),
    group(CONTEXTUAL),
  );

  function update(): void {
    for (const [{ isOn, within }, control] of controls) {
      if (isOn) control.ariaPressed = String(isOn(editor));
      if (within) control.hidden = !within.some((name) => editor.isActive(name));
    }
  }

  // Keeps the selection, and a phone's keyboard, where they are.
  bar.addEventListener("mousedown", (event) => event.preventDefault());
  bar.addEventListener("keydown", (event) => rove(bar, event));
  editor.on("transaction", update);
  update();
  return bar;
}
