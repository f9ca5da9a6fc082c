import type { Placement, ReferenceElement } from "@floating-ui/dom";
import { type Editor, posToDOMRect } from "@tiptap/core";
import { AllSelection, TextSelection } from "@tiptap/pm/state";
import type { Action } from "./action.ts";
import { actionsCalled, BLOCK_TOOLS, MARKS } from "./actions.ts";
import { barOf, controlFor, refresh } from "./controls.ts";
import { floatBeside } from "./floating.ts";
import { enclosing } from "./selection.ts";

const SELECTION_TOOLS = [...MARKS, ...actionsCalled("Heading", "Subheading", "Quote")];
const BLOCKS_WITH_TOOLS = BLOCK_TOOLS.flatMap(({ within }) => within ?? []);

interface Offer {
  name: string;
  actions: Action[];
  beside: ReferenceElement;
  placement: Placement;
}

function forSelectedWords({ state: { selection, doc }, view }: Editor): Offer | undefined {
  const { from, to, $from } = selection;
  const isText = selection instanceof TextSelection || selection instanceof AllSelection;
  if (!isText || $from.parent.type.spec.code || !doc.textBetween(from, to).trim()) return undefined;
  const getBoundingClientRect = (): DOMRect => posToDOMRect(view, view.state.selection.from, view.state.selection.to);
  // A touch screen puts its own menu above the selection.
  const placement = matchMedia("(pointer: coarse)").matches ? "bottom" : "top";
  return {
    name: "Selection",
    actions: SELECTION_TOOLS,
    beside: { getBoundingClientRect, contextElement: view.dom },
    placement,
  };
}

function forBlock(editor: Editor): Offer | undefined {
  const block = enclosing(editor.state, ...BLOCKS_WITH_TOOLS);
  const beside = block && editor.view.nodeDOM(block.position);
  if (!block || !(beside instanceof Element)) return undefined;
  const actions = BLOCK_TOOLS.filter(
    ({ within, isOffered }) => within?.includes(block.node.type.name) && (isOffered?.(editor) ?? true),
  );
  return actions.length > 0
    ? { name: "Block", actions, beside, placement: block.node.isInline ? "top" : "top-end" }
    : undefined;
}

/** One toolbar, which floats at the selected words, or else at the innermost block there that has tools. */
export function floatingToolsFor(editor: Editor): HTMLElement {
  const controls = new Map([...SELECTION_TOOLS, ...BLOCK_TOOLS].map((action) => [action, controlFor(editor, action)]));
  const bar = barOf(editor, { class: "floating-tools", hidden: "" });
  let stopFollowing: (() => void) | undefined;
  let isSelecting = false;

  function update(): void {
    stopFollowing?.();
    // It would get in the way of the pointer that is still selecting.
    const offer =
      isSelecting && !editor.state.selection.empty ? undefined : (forSelectedWords(editor) ?? forBlock(editor));
    const shown = offer?.actions.flatMap((action) => controls.get(action) ?? []) ?? [];
    if (shown.length !== bar.children.length || shown.some((control, index) => control !== bar.children[index]))
      bar.replaceChildren(...shown);
    bar.hidden = !offer;
    if (!offer) return;
    bar.ariaLabel = offer.name;
    shown.forEach((control, index) => {
      control.tabIndex = index === 0 ? 0 : -1;
      refresh(editor, offer.actions[index] as Action, control);
    });
    stopFollowing = floatBeside(offer.beside, bar, offer.placement);
  }

  editor.on("transaction", update);
  editor.view.dom.addEventListener("mousedown", () => (isSelecting = true));
  for (const type of ["mouseup", "dragend", "keydown"])
    document.addEventListener(type, () => {
      if (!isSelecting) return;
      isSelecting = false;
      update();
    });
  return bar;
}
