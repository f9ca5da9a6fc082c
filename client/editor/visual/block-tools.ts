import { autoUpdate, computePosition, limitShift, offset, shift } from "@floating-ui/dom";
import type { Editor } from "@tiptap/core";
import { NodeSelection } from "@tiptap/pm/state";
import { BLOCK_TOOLS } from "./actions.ts";
import { barOf, controlFor } from "./toolbar.ts";

/** In pixels: the tools of a tall block stay below the bars at the top of the page. */
const CLEARANCE = { top: 112, left: 8, right: 8 };

const hasTools = (name: string): boolean => BLOCK_TOOLS.some(({ within }) => within?.includes(name));

/** The innermost node at the selection that has tools. */
function blockAt({ state: { selection } }: Editor): { name: string; position: number } | undefined {
  const { $from } = selection;
  if (selection instanceof NodeSelection && hasTools(selection.node.type.name))
    return { name: selection.node.type.name, position: selection.from };
  for (let depth = $from.depth; depth > 0; depth--) {
    const { name } = $from.node(depth).type;
    if (hasTools(name)) return { name, position: $from.before(depth) };
  }
  return undefined;
}

/** One toolbar, which floats above the block that holds the selection and offers that block's tools. */
export function blockToolsFor(editor: Editor): HTMLElement {
  const controls = new Map(BLOCK_TOOLS.map((action) => [action, controlFor(editor, action)]));
  const bar = barOf({ class: "floating-tools", "aria-label": "Block", hidden: "" }, ...controls.values());
  let stopFollowing: (() => void) | undefined;

  async function place(block: Element): Promise<void> {
    const middleware = [offset(6), shift({ crossAxis: true, padding: CLEARANCE, limiter: limitShift() })];
    const { x, y } = await computePosition(block, bar, { placement: "top-end", middleware });
    Object.assign(bar.style, { left: `${x}px`, top: `${y}px` });
  }

  editor.on("transaction", () => {
    stopFollowing?.();
    const block = blockAt(editor);
    const dom = block && editor.view.nodeDOM(block.position);
    bar.hidden = !(dom instanceof Element);
    if (!block || !(dom instanceof Element)) return;
    for (const [{ within, isOn, isOffered }, control] of controls) {
      control.hidden = !within?.includes(block.name) || isOffered?.(editor) === false;
      if (isOn && !control.hidden) control.ariaPressed = String(isOn(editor));
    }
    stopFollowing = autoUpdate(dom, bar, () => place(dom));
  });
  return bar;
}
