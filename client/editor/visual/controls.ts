import type { Editor } from "@tiptap/core";
import { createElement } from "lucide";
import { button, element } from "../dom.ts";
import type { Action } from "./action.ts";
import { floatBeside } from "./floating.ts";

type Control = HTMLButtonElement | HTMLSelectElement;

const IS_APPLE = /Mac|iP(?:hone|ad)/.test(navigator.platform);

export const iconOf = ({ icon }: Pick<Action, "icon">): Node | undefined =>
  icon && createElement(icon, { "aria-hidden": "true" });
const keysOf = ({ shortcut = "" }: Action): string =>
  IS_APPLE
    ? shortcut.replace("Mod-", "⌘").replace("Alt-", "⌥").replace("Shift-", "⇧")
    : shortcut.replace("Mod", "Ctrl");

export function controlFor(editor: Editor, action: Action): Control {
  const { label, choices, shortcut } = action;
  if (!choices) {
    const named = action.icon && { "aria-label": label, title: shortcut ? `${label} (${keysOf(action)})` : label };
    return button(iconOf(action) ?? label, () => action.run(editor), named);
  }
  const select = element(
    "select",
    { "aria-label": label },
    ...choices.map(([value, name]) => element("option", { value }, name)),
  );
  // The arrow keys and letters change a closed list at once, so from the keyboard only Enter leaves it.
  let isBrowsing = false;
  select.addEventListener("pointerdown", () => (isBrowsing = false));
  select.addEventListener("keydown", (event) => {
    isBrowsing = true;
    if (event.key !== "Enter") return;
    event.preventDefault();
    action.run(editor, select.value);
  });
  select.addEventListener("change", () => isBrowsing || action.run(editor, select.value));
  return select;
}

/** Brings a control up to date with the selection. */
export function refresh(editor: Editor, { isOn, isPossible, chosen }: Action, control: Control): void {
  if (isOn) control.ariaPressed = String(isOn(editor));
  if (isPossible) control.ariaDisabled = String(!isPossible(editor));
  if (!chosen || !(control instanceof HTMLSelectElement)) return;
  const value = chosen(editor);
  if (![...control.options].some((option) => option.value === value))
    control.add(element("option", { value }, value), 1);
  control.value = value;
}

export const controlsOf = (bar: Element): Control[] =>
  [...bar.querySelectorAll<Control>("button, select")].filter((control) => control.offsetParent !== null);

function rove(bar: Element, event: KeyboardEvent, steps: Record<string, number>): void {
  const step = steps[event.key];
  if (!step) return;
  event.preventDefault();
  const controls = controlsOf(bar);
  controls.at((controls.indexOf(event.target as Control) + step) % controls.length)?.focus();
}

/** A toolbar is one stop for Tab. The arrow keys move along it, and Escape leads back to the text. */
export function barOf(editor: Editor, attributes: Record<string, string>, ...children: Node[]): HTMLElement {
  const bar = element("div", { role: "toolbar", ...attributes }, ...children);
  // Keeps the selection, and a phone's keyboard, where they are.
  bar.addEventListener("mousedown", (event) => event.target instanceof HTMLSelectElement || event.preventDefault());
  bar.addEventListener("keydown", (event) => {
    if (event.key === "Escape") editor.view.focus();
    rove(bar, event, { ArrowRight: 1, ArrowLeft: -1 });
  });
  return bar;
}

/** Opens a menu of actions under its button, or closes the one that is open. */
export function toggleMenu(editor: Editor, opener: HTMLElement, actions: Action[]): void {
  if (opener.ariaExpanded === "true") {
    editor.view.focus();
    return;
  }
  const item = (action: Action): HTMLElement => {
    const run = (): unknown => {
      editor.view.focus();
      return action.run(editor);
    };
    const made = button(iconOf(action) ?? "", run, { role: "menuitem", tabindex: "-1" });
    made.append(action.label, action.shortcut ? element("kbd", { "aria-hidden": "true" }, keysOf(action)) : "");
    return made;
  };
  const items = actions.map(item);
  const menu = element(
    "div",
    { class: "action-menu", role: "menu", "aria-label": opener.ariaLabel ?? "", tabindex: "0" },
    ...items,
  );
  editor.view.dom.after(menu);
  const stopFollowing = floatBeside(opener, menu, "bottom-start");
  opener.ariaExpanded = "true";
  menu.addEventListener("mousedown", (event) => event.target === menu || event.preventDefault());
  menu.addEventListener("keydown", (event) => {
    if (event.key === "Escape") editor.view.focus();
    else rove(menu, event, { ArrowDown: 1, ArrowUp: -1 });
  });
  menu.addEventListener("focusout", ({ relatedTarget }) => {
    if (opener.ariaExpanded === "false" || menu.contains(relatedTarget as Node | null)) return;
    opener.ariaExpanded = "false";
    stopFollowing();
    menu.remove();
  });
  items[0]?.focus({ preventScroll: true });
}
