import type { Editor } from "@tiptap/core";
import { NodeSelection, Selection, type Transaction } from "@tiptap/pm/state";
import { texOf } from "../../../src/features/posts/render/dollars.ts";
import { button, element } from "../dom.ts";
import { floatBeside } from "./floating.ts";

const ID = "field-tex";

/** Opens a box for the TeX of the selected formula, which shows each change at once. Says whether there was one. */
export function editFormula(editor: Editor): boolean {
  const { selection } = editor.state;
  if (!(selection instanceof NodeSelection) || !("typed" in selection.node.attrs)) return false;
  const { node } = selection;
  const shown = editor.view.nodeDOM(selection.from);
  if (!(shown instanceof Element)) return false;
  let position = selection.from;

  const field = element("textarea", {
    id: ID,
    rows: "1",
    dir: "ltr",
    spellcheck: "false",
    autocapitalize: "off",
    "aria-describedby": `${ID}-hint`,
  });
  field.value = texOf(node.attrs.typed).trim();
  const hint = node.isBlock ? "Enter ends it, and Shift-Enter starts a line." : "Enter ends it.";
  const done = button("Done", () => close(true));
  const box = element(
    "div",
    { class: "formula-box" },
    element("label", { for: ID }, "TeX"),
    field,
    element("p", { class: "hint", id: `${ID}-hint` }, hint),
    done,
  );
  editor.view.dom.after(box);
  const stopFollowing = floatBeside(shown, box, "bottom");
  const follow = ({ transaction }: { transaction: Transaction }): void => {
    position = transaction.mapping.map(position);
  };
  const listening = new AbortController();

  function write(): void {
    const tex = field.value.trim();
    const dollars = /^\$(?!\$)/.test(node.attrs.typed) && tex ? "$" : "$$";
    const typed = node.isBlock ? `$$\n${tex}\n$$` : dollars + tex.replace(/\s*\n\s*/g, " ") + dollars;
    editor.view.dispatch(editor.state.tr.setNodeAttribute(position, "typed", typed));
  }

  function close(carriesOn: boolean): void {
    listening.abort();
    editor.off("transaction", follow);
    stopFollowing();
    box.remove();
    const { tr, schema, doc } = editor.state;
    if (doc.nodeAt(position)?.type !== node.type) return;
    const isEmpty = field.value.trim() === "";
    if (isEmpty) tr.delete(position, position + 1);
    const $after = tr.doc.resolve(isEmpty ? position : position + 1);
    if (carriesOn && node.isBlock && !isEmpty && !$after.nodeAfter?.isTextblock)
      tr.insert($after.pos, schema.node("paragraph"));
    if (carriesOn) tr.setSelection(Selection.near(tr.doc.resolve($after.pos)));
    editor.view.dispatch(tr);
    if (carriesOn) editor.view.focus();
  }

  editor.on("transaction", follow);
  field.addEventListener("input", write);
  field.addEventListener("keydown", (event) => {
    const ends = event.key === "Escape" || (event.key === "Enter" && !(event.shiftKey && node.isBlock));
    if (!ends || event.isComposing) return;
    event.preventDefault();
    close(true);
  });
  // Safari gives a clicked button no focus, so the box would close before the click.
  done.addEventListener("mousedown", (event) => event.preventDefault());
  box.addEventListener(
    "focusout",
    ({ relatedTarget }) => document.hasFocus() && !box.contains(relatedTarget as Node | null) && close(false),
    { signal: listening.signal },
  );
  field.focus({ preventScroll: true });
  return true;
}
