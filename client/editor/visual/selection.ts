import type { Node } from "@tiptap/pm/model";
import { type EditorState, NodeSelection } from "@tiptap/pm/state";

export interface Located {
  node: Node;
  position: number;
}

/** The selected node if there is one, and then those that hold the selection's start, from the inside out. */
export function nodesAtSelection({ selection }: EditorState): Located[] {
  const { $from } = selection;
  const nodes = selection instanceof NodeSelection ? [{ node: selection.node, position: selection.from }] : [];
  for (let depth = $from.depth; depth > 0; depth--)
    nodes.push({ node: $from.node(depth), position: $from.before(depth) });
  return nodes;
}

/** The innermost of those that has one of these names. */
export const enclosing = (state: EditorState, ...names: string[]): Located | undefined =>
  nodesAtSelection(state).find(({ node }) => names.includes(node.type.name));
