import { Extension } from "@tiptap/core";
import { Plugin } from "@tiptap/pm/state";
import * as icons from "lucide";
import { type Action, type BlockFamily, type Command, running, toggle } from "./action.ts";
import { addButton, alignLine, Button, editButton, sideOf } from "./buttons.ts";
import { HtmlCard, MoreBreak } from "./cards.ts";
import { CodeColours, LANGUAGE_PICKER } from "./code.ts";
import { addToggle, Callout, Toggle, ToggleTitle, unwrap } from "./containers.ts";
import { Contents } from "./contents.ts";
import { addFootnote, backToMark, Footnote, FootnoteMark, Footnotes, removeFootnote } from "./footnotes.ts";
import { editFormula } from "./formula-box.ts";
import { addDisplayFormula, addFormula, DisplayFormula, FORMULAS, Formula, PlainDollar } from "./formulas.ts";
import { insertBlock, openLine } from "./insert.ts";
import { removeTable, TableCaption, TableFigure } from "./table-figure.ts";

const inserting =
  (type: string): Action["run"] =>
  (editor) => {
    editor.view.focus();
    insertBlock(editor, { type });
  };

const onOwnLine =
  (command: Command): Action["run"] =>
  (editor) => {
    openLine(editor);
    running(command)(editor);
  };

/** A link cannot hold another, and code would show a formula as typed. */
const UNMARKED: Record<string, string[]> = {
  footnoteMark: ["link", "code"],
  button: ["link", "code"],
  formula: ["code"],
};

const KeepUnmarked = Extension.create({
  name: "keepUnmarked",
  addProseMirrorPlugins: () => [
    new Plugin({
      appendTransaction(_, before, { tr, doc }) {
        if (before.doc === doc) return undefined;
        doc.descendants(({ type, marks }, position) => {
          for (const mark of marks)
            if (UNMARKED[type.name]?.includes(mark.type.name)) tr.removeMark(position, position + 1, mark);
        });
        return tr.docChanged ? tr : undefined;
      },
    }),
  ],
});

const inTable = (label: string, icon: icons.IconNode, command: Command): Action => ({
  label,
  icon,
  run: running(command),
  within: ["table"],
});

const aligning = (label: string, icon: icons.IconNode, side: string): Action => ({
  label,
  icon,
  run: (editor) => alignLine(editor, side),
  isOn: (editor) => sideOf(editor) === side,
  within: ["button"],
});

export const TEXT_BLOCKS: BlockFamily = {
  extensions: [
    ...[Callout, Toggle, ToggleTitle, Button, Contents, MoreBreak, HtmlCard, CodeColours, TableFigure, TableCaption],
    ...[FootnoteMark, Footnote, Footnotes, Formula, DisplayFormula, PlainDollar, KeepUnmarked],
  ],
  inserts: [
    { label: "Table", icon: icons.Table, run: onOwnLine((chain) => chain.insertTable({ rows: 3, cols: 3 })) },
    {
      ...toggle("Callout", icons.Info, "callout", (chain) => chain.toggleWrap("callout")),
      keywords: "note tip warning alert box",
    },
    { label: "Toggle", icon: icons.ListCollapse, keywords: "details fold accordion spoiler", run: addToggle },
    { label: "Button", icon: icons.MousePointerClick, keywords: "cta", run: addButton },
    { label: "Footnote", icon: icons.Superscript, keywords: "note reference", shortcut: "Mod-Alt-F", run: addFootnote },
    { label: "Formula", icon: icons.Sigma, keywords: "maths equation latex tex", run: addDisplayFormula },
    {
      label: "Formula in the line",
      icon: icons.Radical,
      keywords: "inline maths latex tex",
      shortcut: "Mod-Alt-M",
      run: addFormula,
    },
    { label: "Table of contents", icon: icons.TableOfContents, keywords: "toc outline", run: inserting("contents") },
    { label: "Divider", icon: icons.Minus, keywords: "hr rule line", run: inserting("horizontalRule") },
    { label: "More break", icon: icons.ScissorsLineDashed, run: inserting("moreBreak") },
    { label: "HTML card", icon: icons.CodeXml, run: onOwnLine((chain) => chain.insertContent({ type: "htmlCard" })) },
  ],
  tools: [
    LANGUAGE_PICKER,
    inTable("Add row", icons.BetweenHorizontalStart, (chain) => chain.addRowAfter()),
    inTable("Add column", icons.BetweenVerticalStart, (chain) => chain.addColumnAfter()),
    { label: "Remove row", run: running((chain) => chain.deleteRow()), within: ["table"] },
    { label: "Remove column", run: running((chain) => chain.deleteColumn()), within: ["table"] },
    { label: "Remove table", icon: icons.Trash2, run: removeTable, within: ["table"] },
    {
      label: "Kind of callout",
      within: ["callout"],
      choices: ["Note", "Tip", "Important", "Warning", "Caution", "Plain"].map((name) => [name.toLowerCase(), name]),
      chosen: (editor) => editor.getAttributes("callout").kind,
      run: (editor, kind) => running((chain) => chain.updateAttributes("callout", { kind }))(editor),
    },
    {
      label: "Make it plain text",
      icon: icons.Pilcrow,
      run: (editor) => unwrap(editor, "callout"),
      within: ["callout"],
    },
    {
      label: "Starts open",
      within: ["toggle"],
      isOn: (editor) => editor.getAttributes("toggle").open,
      run: (editor) =>
        running((chain) => chain.updateAttributes("toggle", { open: !editor.getAttributes("toggle").open }))(editor),
    },
    { label: "Make it plain text", icon: icons.Pilcrow, run: (editor) => unwrap(editor, "toggle"), within: ["toggle"] },
    { label: "Edit button", run: editButton, within: ["button"] },
    aligning("Align to the start", icons.TextAlignStart, ""),
    aligning("Centre", icons.TextAlignCenter, "center"),
    aligning("Align right", icons.TextAlignEnd, "right"),
    { label: "Add a button beside it", icon: icons.Plus, run: addButton, within: ["button"] },
    { label: "Edit formula", run: editFormula, within: FORMULAS },
    { label: "Back to the text", run: backToMark, within: ["footnote"] },
    { label: "Remove footnote", icon: icons.Trash2, run: removeFootnote, within: ["footnote"] },
  ],
};
