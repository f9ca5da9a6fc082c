import { type Editor, Node } from "@tiptap/core";
import { running } from "./action.ts";
import { enclosing } from "./selection.ts";

/** WordPress puts every table in a figure, with or without a caption. */
export const TableFigure = Node.create({
  name: "tableFigure",
  group: "block",
  content: "table tableCaption?",
  parseHTML: () => [{ tag: "figure:has(> table:first-child)", priority: 60 }],
  renderHTML: ({ HTMLAttributes }) => ["figure", HTMLAttributes, 0],
});

export const TableCaption = Node.create({
  name: "tableCaption",
  content: "(text | hardBreak)*",
  isolating: true,
  parseHTML: () => [{ tag: "figure > table:first-child + figcaption" }],
  renderHTML: () => ["figcaption", 0],
  addKeyboardShortcuts: () => ({
    Enter({ editor }) {
      const { $from } = editor.state.selection;
      const isInCaption = $from.parent.type.name === "tableCaption";
      return isInCaption && editor.commands.insertContentAt($from.after(-1), { type: "paragraph" });
    },
  }),
});

/** Its figure goes too, which would otherwise fill itself with a new table. */
export function removeTable(editor: Editor): void {
  const table = enclosing(editor.state, "table");
  const $table = table && editor.state.doc.resolve(table.position);
  running((chain) =>
    $table?.parent.type.name === "tableFigure"
      ? chain.deleteRange({ from: $table.before(), to: $table.after() })
      : chain.deleteTable(),
  )(editor);
}
