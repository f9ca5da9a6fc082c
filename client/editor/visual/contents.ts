import { InputRule, Node } from "@tiptap/core";
import type { Node as DocNode } from "@tiptap/pm/model";
import { Plugin } from "@tiptap/pm/state";
import type { EditorView } from "@tiptap/pm/view";
import type { ElementContent, Element as TreeElement } from "hast";
import { withoutOwnId } from "../../../src/features/posts/render/anchors.ts";
import { CONTENTS_MARK, contentsOf } from "../../../src/features/posts/render/blocks.ts";
import { element as treeElement } from "../../../src/features/posts/render/tree.ts";
import { element } from "../dom.ts";
import { insertBlock } from "./insert.ts";

/** Without their addresses, since a click should select the block. */
const toDom = (node: ElementContent): HTMLElement | string =>
  node.type === "element" ? element(node.tagName as "a", {}, ...node.children.map(toDom)) : node.value;

function listOf(doc: DocNode): HTMLElement | string {
  const headings: TreeElement[] = [];
  doc.descendants(({ type, attrs, textContent, isTextblock }) => {
    if (type.name === "heading")
      headings.push(treeElement(`h${attrs.level}`, {}, [{ type: "text", value: withoutOwnId(textContent) }]));
    return !isTextblock;
  });
  const list = contentsOf({ type: "root", children: headings });
  return list ? toDom(list) : "The table of contents will list the headings.";
}

function fill({ dom, state }: EditorView): void {
  for (const contents of dom.querySelectorAll(".toc")) contents.replaceChildren(listOf(state.doc));
}

/** Stored as `[TOC]`, for which the site lists the headings. */
export const Contents = Node.create({
  name: "contents",
  group: "block",
  atom: true,
  addAttributes: () => ({ mark: { default: "[TOC]", rendered: false, parseHTML: (line) => line.textContent.trim() } }),
  parseHTML: () => [
    {
      tag: "p",
      priority: 60,
      getAttrs: (line) => (!line.hasAttributes() && CONTENTS_MARK.test(line.innerHTML) ? null : false),
    },
  ],
  renderHTML: ({ node }) => ["p", node.attrs.mark],
  addNodeView: () => () => ({ dom: element("div", { class: "toc" }), ignoreMutation: () => true }),
  addInputRules() {
    const handler: InputRule["handler"] = ({ state, range }) => {
      state.tr.delete(range.from, range.to);
      queueMicrotask(() => insertBlock(this.editor, { type: this.name }));
    };
    return [new InputRule({ find: /^\[toc\]$/i, handler })];
  },
  addProseMirrorPlugins: () => [
    new Plugin({
      view(view) {
        fill(view);
        return { update: (_, before) => before.doc !== view.state.doc && fill(view) };
      },
    }),
  ],
});
