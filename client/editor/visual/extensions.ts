import { Extension, type Extensions, Mark, Node } from "@tiptap/core";
import { Code } from "@tiptap/extension-code";
import { Table, TableCell, TableHeader, TableRow } from "@tiptap/extension-table";
import { Placeholder } from "@tiptap/extensions";
import { StarterKit } from "@tiptap/starter-kit";
import { FAMILIES } from "./actions.ts";
import { FootnoteCopying } from "./footnote-copying.ts";
import { KeepCards } from "./keep-cards.ts";
import { MoveByKeys } from "./moving.ts";
import { withShortcut } from "./shortcuts.ts";
import { isTask, withTasks } from "./tasks.ts";
import { isLinkable } from "./urls.ts";

/** Most of these have no button. Knowing them keeps a paragraph that uses one out of an HTML card. */
const PLAIN_MARKS = ["sub", "sup", "mark", "kbd", "abbr", "small", "cite", "q", "ins", "del"];
const BLOCKS = `paragraph heading blockquote bulletList orderedList listItem codeBlock horizontalRule table image
  figure tableFigure tableCell tableHeader`.split(/\s+/);

/** How Google Docs writes these two. */
const STYLED: Record<string, { style: string }[]> = {
  sub: [{ style: "vertical-align=sub" }],
  sup: [{ style: "vertical-align=super" }],
};

const plainMark = (name: string): Mark =>
  Mark.create({
    name,
    parseHTML: () => [{ tag: name, priority: 60 }, ...(STYLED[name] ?? [])],
    renderHTML: ({ HTMLAttributes }) => [name, HTMLAttributes, 0],
  });

const kept = (name: string) => ({
  default: null,
  keepOnSplit: name === "dir" || name === "lang",
  parseHTML: (node: HTMLElement) =>
    // A task gives its own class, and takes it along when it stops being one.
    name === "class" && isTask(node) ? node.className.replace(/\btask\b/, "").trim() || null : node.getAttribute(name),
});

const KeptAttributes = Extension.create({
  name: "keptAttributes",
  addGlobalAttributes: () => [
    {
      types: [...BLOCKS, ...PLAIN_MARKS, "link"],
      attributes: { id: kept("id"), dir: kept("dir"), lang: kept("lang") },
    },
    { types: [...BLOCKS, ...PLAIN_MARKS], attributes: { class: kept("class"), title: kept("title") } },
  ],
});

const Kit = StarterKit.extend({
  addExtensions() {
    return (this.parent?.() ?? []).map((each) =>
      each.name === "listItem" ? withTasks(each as Node) : withShortcut(each),
    );
  },
});

export const EXTENSIONS: Extensions = [
  Node.create({ name: "doc", topNode: true, content: "block+ footnotes?" }),
  Kit.configure({
    document: false,
    trailingNode: { node: "paragraph", notAfter: ["footnotes"] },
    code: false,
    codeBlock: { enableTabIndentation: true, tabSize: 2 },
    dropcursor: { color: "var(--accent)", width: 2 },
    link: {
      openOnClick: false,
      isAllowedUri: isLinkable,
      defaultProtocol: "https",
      // File names such as main.rs look like domains.
      shouldAutoLink: (url) => /^(?:https?:\/\/|www\.)/i.test(url),
      HTMLAttributes: { target: null, rel: null },
    },
  }),
  Code.extend({ excludes: "code" }),
  Table.extend({ renderHTML: ({ HTMLAttributes }) => ["table", HTMLAttributes, ["tbody", 0]] }),
  TableRow,
  TableHeader,
  TableCell,
  ...FAMILIES.flatMap(({ extensions }) => extensions),
  ...PLAIN_MARKS.map(plainMark),
  KeptAttributes,
  FootnoteCopying,
  KeepCards,
  MoveByKeys,
  Placeholder.configure({ placeholder: "Begin writing, or type / to add something…" }),
];
