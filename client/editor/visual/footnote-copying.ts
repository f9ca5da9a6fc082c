// A label means something only in its own post, so a mark takes its note along through the clipboard.
import { Extension } from "@tiptap/core";
import { DOMParser, DOMSerializer, type Node as DocNode, Fragment, Slice } from "@tiptap/pm/model";
import { Plugin } from "@tiptap/pm/state";
import { inert } from "../dom.ts";
import { freeLabel, labelsOf, marksInBlock, notesIn, spare } from "./footnotes.ts";

interface MarkAttributes {
  label: string;
  note?: string | null;
}

function withMarks(slice: Slice, change: (mark: MarkAttributes) => MarkAttributes): Slice {
  const changed = (content: Fragment): Fragment =>
    Fragment.from(
      content.content.map((node) => {
        if (node.type.name !== "footnoteMark") return node.isLeaf ? node : node.copy(changed(node.content));
        return node.type.create(change({ label: node.attrs.label, note: node.attrs.note }), null, node.marks);
      }),
    );
  return new Slice(changed(slice.content), slice.openStart, slice.openEnd);
}

function noteHtml(label: string, doc: DocNode): string | undefined {
  const note = notesIn(doc).find((each) => each.label === label)?.node ?? spare.get(label);
  if (!note) return undefined;
  const holder = inert("");
  const options = { document: holder.content.ownerDocument };
  DOMSerializer.fromSchema(doc.type.schema).serializeFragment(note.content, options, holder.content);
  return holder.innerHTML;
}

/** Answers the note's new label. It joins the list when a mark with that label is in the text. */
function setAside(content: Fragment, doc: DocNode): string {
  const label = freeLabel(doc);
  spare.set(label, doc.type.schema.node("footnote", { label }, content));
  return label;
}

/** For a paste that ends with a list of notes. Those that it does not cite become ordinary text. */
function takeListedNotes(slice: Slice, doc: DocNode): Slice {
  const { lastChild: section, childCount } = slice.content;
  if (section?.type.name !== "footnotes" || childCount === 1) return slice;
  const labels = new Map<string, string>();
  const cited = labelsOf(slice.content.content.flatMap(marksInBlock));
  let content = slice.content.cut(0, slice.content.size - section.nodeSize);
  for (const note of section.children) {
    if (!cited.has(note.attrs.label)) content = content.append(note.content);
    labels.set(note.attrs.label, setAside(note.content, doc));
  }
  return withMarks(new Slice(content, slice.openStart, 0), (mark) => {
    const label = labels.get(mark.label);
    return label ? { label } : mark;
  });
}

/** A mark keeps its label where that still names the same note, as it does when text moves within a post. */
function takeCarriedNotes(slice: Slice, doc: DocNode): Slice {
  const parser = DOMParser.fromSchema(doc.type.schema);
  const topNode = doc.type.schema.nodes.footnote?.create();
  const labels = new Map<string, string>();
  return withMarks(slice, ({ label, note }) => {
    if (!note || note === noteHtml(label, doc)) return { label };
    const fresh =
      labels.get(label) ??
      setAside(parser.parse(inert(note).content, { topNode, preserveWhitespace: true }).content, doc);
    labels.set(label, fresh);
    return { label: fresh };
  });
}

export const FootnoteCopying = Extension.create({
  name: "footnoteCopying",
  addProseMirrorPlugins: () => [
    new Plugin({
      props: {
        transformCopied: (slice, { state }) =>
          withMarks(slice, ({ label }) => ({ label, note: noteHtml(label, state.doc) })),
        transformPasted: (slice, { state }) => takeCarriedNotes(takeListedNotes(slice, state.doc), state.doc),
      },
    }),
  ],
});
