import type { Editor } from "@tiptap/core";
import { Plus } from "lucide";
import { button, element } from "../dom.ts";
import type { Action } from "./action.ts";
import { actionsCalled, BLOCKS, HISTORY, INSERTS } from "./actions.ts";
import { barOf, controlFor, iconOf, refresh, toggleMenu } from "./controls.ts";

const GROUPS = [
  actionsCalled("Image", "Table", "Footnote"),
  actionsCalled("Bold", "Italic", "Code", "Link"),
  BLOCKS,
  HISTORY,
];
/** A phone has room for these. The rest are under Add, or at the selection. */
const ON_A_PHONE = actionsCalled("Image", "Bold", "Italic", "Link", "Heading", "Undo", "Redo");

export function toolbarFor(editor: Editor): HTMLElement {
  const add = button(iconOf({ icon: Plus }) ?? "", () => toggleMenu(editor, add, [...INSERTS, ...BLOCKS]), {
    "aria-label": "Add",
    title: "Add a block",
    "aria-haspopup": "menu",
    "aria-expanded": "false",
  });

  function control(action: Action): HTMLElement {
    const made = Object.assign(controlFor(editor, action), { tabIndex: -1 });
    if (!ON_A_PHONE.includes(action)) made.className = "roomy";
    editor.on("transaction", () => refresh(editor, action, made));
    refresh(editor, action, made);
    return made;
  }

  const groups = GROUPS.map((actions) => element("span", {}, ...actions.map(control)));
  groups[0]?.prepend(add);
  return barOf(editor, { class: "tools", "aria-label": "Formatting" }, ...groups);
}
