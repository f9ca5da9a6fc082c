import { type Editor, Extension } from "@tiptap/core";
import { closeHistory } from "@tiptap/pm/history";
import type { Node } from "@tiptap/pm/model";
import { NodeSelection, Selection } from "@tiptap/pm/state";
import * as icons from "lucide";
import { button, element } from "../dom.ts";
import type { Action } from "./action.ts";
import { iconOf, toggleMenu } from "./controls.ts";
import { type Located, nodesAtSelection } from "./selection.ts";

/** In pixels: how far a press must travel to be a drag, and how near the window's edge a drag scrolls it. */
const DRAG_DISTANCE = 4;
const SCROLL_ZONE = 130;

const isMovable = (node?: Node | null): node is Node =>
  Boolean(node && (node.type.isInGroup("block") || node.type.name === "listItem"));

/** Swaps the selected blocks with their neighbour. Without one on that side, it moves what holds them. */
function shift({ state: { tr, selection, doc }, view }: Editor, step: 1 | -1): boolean {
  const { $from, $to } = selection;
  for (let depth = $from.sharedDepth($to.pos); depth >= 0; depth--) {
    const parent = $from.node(depth);
    const [first, after] = [$from.index(depth), $to.indexAfter(depth)];
    const neighbour = parent.maybeChild(step < 0 ? first - 1 : after);
    if (first >= after || !isMovable(parent.maybeChild(first)) || !isMovable(neighbour)) continue;
    // An item's first line stands for the item.
    if (parent.type.name === "listItem" && (first === 0 || (first === 1 && step < 0))) continue;
    // The empty line at the end would only come back.
    const isLastLine =
      parent === doc &&
      step > 0 &&
      !isMovable(doc.maybeChild(after + 1)) &&
      neighbour.isTextblock &&
      !neighbour.childCount;
    if (isLastLine) break;
    const [start, end] = [$from.posAtIndex(first, depth), $from.posAtIndex(after, depth)];
    // The neighbour moves, so that the selection stays as it is.
    if (step < 0) tr.insert(end, neighbour).delete(start - neighbour.nodeSize, start);
    else tr.delete(end, end + neighbour.nodeSize).insert(start, neighbour);
    view.dispatch(closeHistory(tr).scrollIntoView());
    break;
  }
  return true;
}

export const MoveByKeys = Extension.create({
  name: "moveByKeys",
  priority: 130,
  addKeyboardShortcuts: () => ({
    "Alt-Shift-ArrowUp": ({ editor }) => shift(editor, -1),
    "Alt-Shift-ArrowDown": ({ editor }) => shift(editor, 1),
  }),
});

const HANDLE_MENU: Action[] = [
  { label: "Move up", icon: icons.ArrowUp, shortcut: "Alt-Shift-↑", run: (editor) => shift(editor, -1) },
  { label: "Move down", icon: icons.ArrowDown, shortcut: "Alt-Shift-↓", run: (editor) => shift(editor, 1) },
  {
    label: "Duplicate",
    icon: icons.Copy,
    run: ({ state: { tr, selection }, view }) => view.dispatch(tr.insert(selection.to, selection.content().content)),
  },
  { label: "Remove", icon: icons.Trash2, run: (editor) => editor.commands.deleteSelection() },
];

function blocksOf({ state, view }: Editor): (Located & { box: DOMRect })[] {
  const blocks: (Located & { box: DOMRect })[] = [];
  state.doc.forEach((node, position) => {
    const dom = view.nodeDOM(position);
    if (isMovable(node) && dom instanceof Element) blocks.push({ node, position, box: dom.getBoundingClientRect() });
  });
  return blocks;
}

function moveTo({ state: { tr }, view }: Editor, { node, position }: Located, target: number): void {
  if (target === position || target === position + node.nodeSize) return;
  const at = tr.delete(position, position + node.nodeSize).mapping.map(target);
  tr.insert(at, node);
  const selection =
    node.isTextblock && !node.type.spec.isolating
      ? Selection.near(tr.doc.resolve(at))
      : NodeSelection.create(tr.doc, at);
  view.dispatch(closeHistory(tr.setSelection(selection)));
}

/** Follows the pointer until it is let go. Pointer events work on a touch screen, where the browser's dragging does not. */
function drag(editor: Editor, block: Located, press: PointerEvent, onDrop: () => void): void {
  const line = element("div", { class: "drop-line" });
  const listening = new AbortController();
  let [y, target]: [number, number | undefined] = [press.clientY, undefined];

  function aim(): void {
    const blocks = blocksOf(editor);
    const next = blocks.find(({ box }) => y < box.top + box.height / 2);
    const previous = blocks[(next ? blocks.indexOf(next) : blocks.length) - 1];
    target = previous ? previous.position + previous.node.nodeSize : 0;
    const [above = 0, below = above] = [previous?.box.bottom ?? next?.box.top, next?.box.top];
    line.style.top = `${(above + below) / 2 - (line.offsetParent?.getBoundingClientRect().top ?? 0)}px`;
  }

  function scrollNearEdge(): void {
    if (listening.signal.aborted) return;
    scrollBy({
      top: (Math.min(0, y - SCROLL_ZONE) + Math.max(0, y - innerHeight + SCROLL_ZONE)) / 6,
      behavior: "instant",
    });
    aim();
    requestAnimationFrame(scrollNearEdge);
  }

  function end(drops: boolean): void {
    listening.abort();
    line.remove();
    if (target === undefined) return;
    onDrop();
    if (drops && editor.state.doc.nodeAt(block.position) === block.node) moveTo(editor, block, target);
    editor.view.focus();
  }

  const on = <Type extends keyof DocumentEventMap>(
    type: Type,
    listener: (event: DocumentEventMap[Type]) => unknown,
  ): void => document.addEventListener(type, listener, { signal: listening.signal });
  on("pointermove", ({ clientY }) => {
    y = clientY;
    if (line.isConnected) return aim();
    if (Math.abs(y - press.clientY) < DRAG_DISTANCE) return;
    editor.view.dom.after(line);
    scrollNearEdge();
  });
  on("pointerup", () => end(true));
  on("pointercancel", () => end(false));
  on("keydown", ({ key }) => key === "Escape" && end(false));
}

/** A handle beside the block under the pointer, or at the caret. It drags the block, and a click opens its menu. */
export function handleFor(editor: Editor): HTMLElement {
  let block: Located | undefined;
  let wasDragged = false;
  const attributes = {
    class: "block-handle",
    "aria-label": "Move block",
    title: "Drag to move, or click for a menu",
    "aria-haspopup": "menu",
    "aria-expanded": "false",
    hidden: "",
  };
  const handle = button(iconOf({ icon: icons.GripVertical }) ?? "", openMenu, attributes);

  function openMenu({ detail }: Partial<MouseEvent> = {}): void {
    if (!block || (wasDragged && detail)) return;
    editor.commands.setNodeSelection(block.position);
    toggleMenu(editor, handle, HANDLE_MENU);
  }

  function showAt(found: Located | undefined): void {
    const dom = found && isMovable(found.node) && editor.view.nodeDOM(found.position);
    block = dom instanceof HTMLElement ? found : undefined;
    handle.hidden = !block;
    if (!(dom instanceof HTMLElement)) return;
    const top = dom.getBoundingClientRect().top - (handle.offsetParent?.getBoundingClientRect().top ?? 0);
    handle.style.top = `${top}px`;
  }

  editor.on("transaction", () => showAt(nodesAtSelection(editor.state).at(-1)));
  new ResizeObserver(() => showAt(block)).observe(editor.view.dom);
  editor.view.dom.addEventListener("mousemove", ({ clientY, buttons }) => {
    if (!buttons && handle.ariaExpanded !== "true")
      showAt(blocksOf(editor).find(({ box }) => clientY < box.bottom + 8));
  });
  handle.addEventListener("mousedown", (event) => event.preventDefault());
  handle.addEventListener("pointerdown", (press) => {
    wasDragged = false;
    if (!block || press.button !== 0) return;
    handle.setPointerCapture(press.pointerId);
    drag(editor, block, press, () => (wasDragged = true));
  });
  return handle;
}
