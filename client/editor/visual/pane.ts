import { Editor } from "@tiptap/core";
import type { Slice } from "@tiptap/pm/model";
import { EditorState } from "@tiptap/pm/state";
import { element, inert } from "../dom.ts";
import { warn } from "../notices.ts";
import { editLink } from "./actions.ts";
import { blockToolsFor } from "./block-tools.ts";
import { EXTENSIONS } from "./extensions.ts";
import { placeFiles } from "./file-blocks.ts";
import { fromHtml, toHtml } from "./html.ts";
import { uploadEmbedded } from "./images.ts";
import { openLine } from "./insert.ts";
import { cleanPaste } from "./paste.ts";
import { pastedMarkdown } from "./paste-markdown.ts";
import { SlashMenu } from "./slash-menu.ts";
import { toolbarFor } from "./toolbar.ts";

/** In pixels: the caret stays clear of the bars above and below. */
const CLEARANCE = { top: 150, bottom: 120, left: 0, right: 0 };

export class VisualPane {
  readonly root = element("div", { class: "visual", hidden: "" });
  readonly #editor: Editor;

  constructor(onChange: (html: string) => void, onLeaveUpwards: () => void) {
    this.#editor = new Editor({
      element: this.root,
      extensions: [...EXTENSIONS, SlashMenu],
      injectCSS: false,
      // The other rules would take stars and underscores out of whatever is pasted, code included.
      enablePasteRules: ["link"],
      editorProps: {
        attributes: { class: "prose", role: "textbox", "aria-label": "Text", "aria-multiline": "true", dir: "auto" },
        scrollMargin: CLEARANCE,
        scrollThreshold: CLEARANCE,
        transformPastedHTML: (html) => this.#clean(html),
        // ProseMirror parses the text itself when this gives nothing, though its types do not say so.
        clipboardTextParser: (text, at, asIs) => (asIs ? undefined : pastedMarkdown(text, at)) as Slice,
        handlePaste: (_view, { clipboardData }, slice) => clipboardData !== null && this.#paste(clipboardData, slice),
        handleDrop: (_view, event, _slice, moved) => !moved && this.#drop(event),
        handleKeyDown: (_view, { key, ctrlKey, metaKey, shiftKey }) => {
          if (key === "ArrowUp" && !shiftKey && this.#isAtStart) {
            onLeaveUpwards();
            return true;
          }
          const wantsLink = key === "k" && (ctrlKey || metaKey);
          if (wantsLink) void editLink(this.#editor);
          return wantsLink;
        },
      },
      onUpdate: () => onChange(this.html),
    });
    this.root.prepend(toolbarFor(this.#editor));
    this.root.append(blockToolsFor(this.#editor));
  }

  get html(): string {
    return toHtml(this.#editor.state.doc);
  }

  /** Gives the text in this mode's markup. Loading a different text starts a new undo history. */
  open(html: string): string {
    if (html && html === this.html) return html;
    const { schema, state, view } = this.#editor;
    view.updateState(EditorState.create({ doc: fromHtml(html, schema), plugins: state.plugins }));
    return this.html;
  }

  focus(): void {
    this.#editor.view.focus();
  }

  addImages(files: File[]): void {
    void placeFiles(this.#editor, files);
  }

  /** Only in a paragraph: above any other first block, the arrow key makes room for a new line. */
  get #isAtStart(): boolean {
    const { $from, empty } = this.#editor.state.selection;
    return empty && $from.pos === 1 && $from.parent.type.name === "paragraph";
  }

  #clean(pasted: string): string {
    const { html, embedded, unreachable } = cleanPaste(pasted);
    uploadEmbedded(this.#editor, embedded);
    if (unreachable > 0) warn("paste", "The pasted text had images that stayed behind. Add them as files.");
    return html;
  }

  #paste(data: DataTransfer, { content }: Slice): boolean {
    // Word sends a picture of the text along with the text.
    if (data.files.length > 0 && !inert(data.getData("text/html")).content.textContent.trim()) {
      this.addImages([...data.files]);
      return true;
    }
    const { parent } = this.#editor.state.selection.$from;
    // Blocks would split a caption, and each half would get the image.
    const hasBlocks = content.firstChild?.isBlock && (content.childCount > 1 || !content.firstChild.isTextblock);
    if (parent.type.name === "figure" && hasBlocks) openLine(this.#editor);
    return false;
  }

  #drop({ dataTransfer, clientX, clientY }: DragEvent): boolean {
    if (!dataTransfer?.files.length) return false;
    const place = this.#editor.view.posAtCoords({ left: clientX, top: clientY });
    void placeFiles(this.#editor, [...dataTransfer.files], place?.pos);
    return true;
  }
}
