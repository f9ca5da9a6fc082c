import { Extension, type Extensions, Mark } from "@tiptap/core";
import { Code } from "@tiptap/extension-code";
import { Table, TableCell, TableHeader, TableRow } from "@tiptap/extension-table";
import { Placeholder } from "@tiptap/extensions";
import { StarterKit } from "@tiptap/starter-kit";
import { HtmlCard, MoreBreak } from "./cards.ts";
import { FILE_BLOCKS } from "./file-blocks.ts";
import { KeepCards } from "./keep-cards.ts";
import { PICTURE_BLOCKS } from "./picture-blocks.ts";
import { withShortcut } from "./shortcuts.ts";

/** These have no button. Knowing them keeps a paragraph that uses one out of an HTML card. */
const PLAIN_MARKS = ["sub", "sup", "mark", "kbd", "abbr", "small", "cite", "q", "ins", "del"];
const BLOCKS = `paragraph heading blockquote bulletList orderedList listItem codeBlock horizontalRule table image
  figure`.split(/\s+/);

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
  parseHTML: (node: HTMLElement) => node.getAttribute(name),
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
    return (this.parent?.() ?? []).map(withShortcut);
  },
});

export const EXTENSIONS: Extensions = [
  Kit.configure({
    code: false,
    codeBlock: { enableTabIndentation: true, tabSize: 2 },
    dropcursor: { color: "var(--accent)", width: 2 },
    link: {
      openOnClick: false,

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
  ...PICTURE_BLOCKS.extensions,
  ...FILE_BLOCKS.extensions,
  MoreBreak,
  HtmlCard,
  ...PLAIN_MARKS.map(plainMark),
  KeptAttributes,
  KeepCards,
  Placeholder.configure({ placeholder: "Begin writing, or type / to add something…" }),
];
