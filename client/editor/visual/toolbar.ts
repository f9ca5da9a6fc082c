import type { Editor } from "@tiptap/core";
import { createElement } from "lucide";
import { button, element } from "../dom.ts";
import type { Action } from "./action.ts";
import { BLOCKS, INSERTS, MARKS } from "./actions.ts";

export const iconOf = ({ icon }: Action): Node | undefined => icon && createElement(icon, { "aria-hidden": "true" });

/** A toolbar is one stop for Tab, and the arrow keys move along it. */
function rove(bar: HTMLElement, { key, target }: KeyboardEvent): void {
  const step = { ArrowRight: 1, ArrowLeft: -1 }[key];
  if (!step || !(target instanceof HTMLButtonElement)) return;
  const controls = [...bar.querySelectorAll("button")].filter((control) => !control.hidden);
  controls.at((controls.indexOf(target) + step) % controls.length)?.focus();
}

export function controlFor(editor: Editor, action: Action): HTMLButtonElement {
  const name = action.icon && action.label;
  return button(iconOf(action) ?? action.label, () => action.run(editor), { "aria-label": name, title: name });
}

export function barOf(attributes: Record<string, string>, ...children: Node[]): HTMLElement {
  const bar = element("div", { role: "toolbar", ...attributes }, ...children);
  // Keeps the selection, and a phone's keyboard, where they are.
  bar.addEventListener("mousedown", (event) => event.preventDefault());
  bar.addEventListener("keydown", (event) => rove(bar, event));
  return bar;
}

export function toolbarFor(editor: Editor): HTMLElement {
  const controls = new Map<Action, HTMLButtonElement>();
  const group = (actions: Action[]): HTMLElement => {
    for (const action of actions)
      controls.set(action, Object.assign(controlFor(editor, action), { tabIndex: controls.size === 0 ? 0 : -1 }));
    return element("span", {}, ...actions.flatMap((action) => controls.get(action) ?? []));
  };

  function update(): void {
    for (const [{ isOn }, control] of controls) if (isOn) control.ariaPressed = String(isOn(editor));
  }

  const groups = element("div", {}, ...[MARKS, BLOCKS, INSERTS].map(group));
  editor.on("transaction", update);
  update();
  return barOf({ class: "tools", "aria-label": "Formatting" }, groups);
}
