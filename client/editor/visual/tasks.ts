import { type ChainedCommands, type Editor, InputRule, type Node } from "@tiptap/core";
import type { EditorState } from "@tiptap/pm/state";
import type { NodeView } from "@tiptap/pm/view";
import { element } from "../dom.ts";
import { enclosing } from "./selection.ts";

export const boxOf = (item: Element): Element | null =>
  item.matches("li.task")
    ? item.querySelector(":scope > input[type=checkbox]:first-child, :scope > p:first-child > input[type=checkbox]")
    : null;

/** The clipboard has the state in an attribute, since a node's markup cannot put a box beside its text. */
export const isTask = (item: Element): boolean => item.hasAttribute("data-done") || boxOf(item) !== null;

/** Gives each task the box that it is saved with. */
export function addBoxes(holder: Element): void {
  for (const item of holder.querySelectorAll("li[data-done]")) {
    const checked = item.getAttribute("data-done") === "true" ? "" : undefined;
    item.removeAttribute("data-done");
    item.firstElementChild?.prepend(element("input", { type: "checkbox", checked }), " ");
  }
}

export const isInTask = ({ state }: { state: EditorState }): boolean =>
  enclosing(state, "listItem")?.node.attrs.task === true;

/** Makes tasks of the innermost items that the selection touches, or plain items again. */
const setTasks = (chain: ChainedCommands, attributes: { task: boolean; done: boolean }): ChainedCommands =>
  chain.command(({ tr }) => {
    tr.doc.nodesBetween(tr.selection.from, tr.selection.to, (node, position, parent, index) => {
      if (node.isTextblock && index === 0 && parent?.type.name === "listItem")
        tr.setNodeMarkup(position - 1, null, { ...parent.attrs, ...attributes });
    });
    return true;
  });

export function toggleTasks(editor: Editor): boolean {
  editor.view.focus();
  const chain = enclosing(editor.state, "listItem") ? editor.chain() : editor.chain().toggleBulletList();
  return setTasks(chain, { task: !isInTask(editor), done: false }).run();
}

/** As in Markdown, a task is an item of any list, so one list can hold both kinds. */
export const withTasks = (listItem: Node): Node =>
  listItem.extend({
    priority: 105,
    addAttributes: () => ({
      task: {
        default: false,
        keepOnSplit: true,
        parseHTML: isTask,
        renderHTML: ({ task, done }) => (task ? { class: "task", "data-done": String(done) } : {}),
      },
      done: {
        default: false,
        keepOnSplit: false,
        rendered: false,
        parseHTML: (item) => item.dataset.done === "true" || boxOf(item)?.hasAttribute("checked") === true,
      },
    }),
    addNodeView:
      () =>
      ({ node, view, getPos, HTMLAttributes }): NodeView => {
        const dom = element("li");
        for (const [name, value] of Object.entries(HTMLAttributes)) if (value) dom.setAttribute(name, value);
        if (!node.attrs.task) return { dom, contentDOM: dom };
        const box = element("input", {
          type: "checkbox",
          "aria-label": "Done",
          contenteditable: "false",
          tabindex: "-1",
        });
        box.checked = node.attrs.done;
        box.addEventListener("mousedown", (event) => event.preventDefault());
        box.addEventListener("change", () =>
          view.dispatch(view.state.tr.setNodeAttribute(getPos() ?? 0, "done", box.checked)),
        );
        const contentDOM = element("div");
        dom.append(box, contentDOM);
        return { dom, contentDOM, stopEvent: ({ target }) => target === box };
      },
    addKeyboardShortcuts() {
      return {
        ...this.parent?.(),
        "Mod-Shift-9": ({ editor }) => toggleTasks(editor),
        "Mod-Enter": ({ editor }) => {
          const item = enclosing(editor.state, "listItem");
          if (!item?.node.attrs.task) return false;
          editor.view.dispatch(editor.state.tr.setNodeAttribute(item.position, "done", !item.node.attrs.done));
          return true;
        },
      };
    },
    addInputRules: () => [
      new InputRule({
        find: /^\[([ xX]?)\] $/,
        handler({ state, chain, range, match: [, mark = ""] }) {
          const $start = state.doc.resolve(range.from);
          if ($start.parent.type.name !== "paragraph") return null;
          const startsItem = $start.node(-1).type.name === "listItem" && $start.index(-1) === 0;
          const emptied = chain().deleteRange(range);
          setTasks(startsItem ? emptied : emptied.wrapInList("bulletList"), {
            task: true,
            done: /x/i.test(mark),
          }).run();
          return undefined;
        },
      }),
    ],
  });
