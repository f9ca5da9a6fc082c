import { Editor } from "@tiptap/core";
import type { Slice } from "@tiptap/pm/model";
import { EditorState } from "@tiptap/pm/state";
import type { MathsOptions } from "../../../src/features/posts/render/dollars.ts";
import { element, inert } from "../dom.ts";
import { warn } from "../notices.ts";
import { editLink } from "./actions.ts";
import { controlsOf } from "./controls.ts";
import { EXTENSIONS } from "./extensions.ts";
import { placeFiles } from "./file-blocks.ts";
import { floatingToolsFor } from "./floating-tools.ts";
import { formulaEditing } from "./formulas.ts";
import { fromHtml, toHtml } from "./html.ts";
import { uploadEmbedded } from "./images.ts";
import { handleFor } from "./moving.ts";
import { cleanPaste } from "./paste.ts";
import { pastedMarkdown } from "./paste-markdown.ts";
import { SlashMenu } from "./slash-menu.ts";
import { toolbarFor } from "./toolbar.ts";

/** In pixels: the caret stays clear of the bars above and below. */
const CLEARANCE = { top: 150, bottom: 120, left: 0, right: 0 };

export class VisualPane {
  readonly root = element("div", { class: "visual", hidden: "" });
  readonly #editor: Editor;
  readonly #options: MathsOptions;

  constructor(onChange: (html: string) => void, onLeaveUpwards: () => void, options: MathsOptions) {
    this.#options = options;
    this.#editor = new Editor({
      element: this.root,
      extensions: [...EXTENSIONS, formulaEditing(options), SlashMenu],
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
        handlePaste: (_view, { clipboardData }) => clipboardData !== null && this.#paste(clipboardData),
        handleDrop: (_view, event, _slice, moved) => !moved && this.#drop(event),
        handleKeyDown: (_view, { key, altKey, ctrlKey, metaKey, shiftKey }) => {
          if (key === "F10" && altKey) return this.#focusTools();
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
    this.root.append(floatingToolsFor(this.#editor), handleFor(this.#editor));
  }

  get html(): string {
    return toHtml(this.#editor.state.doc);
  }

  /** Takes and gives HTML with labelled footnotes. Loading a different text starts a new undo history. */
  open(html: string): string {
    const { schema, state, view } = this.#editor;
    const doc = fromHtml(html, schema, this.#options);
    if (html && toHtml(doc) === this.html) return this.html;
    view.updateState(EditorState.create({ doc, plugins: state.plugins }));
    // The toolbars follow transactions, and a new state comes without one.
    view.dispatch(view.state.tr.setMeta("skipTrailingNode", true));
    return this.html;
  }

  focus(): void {
    this.#editor.view.focus();
  }

  addImages(files: File[]): void {
    void placeFiles(this.#editor, files);
  }

  /** The floating ones, if there are any. */
  #focusTools(): boolean {
    const bars = [...this.root.querySelectorAll("[role=toolbar]")].reverse();
    bars.flatMap(controlsOf)[0]?.focus();
    return true;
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

  #paste(data: DataTransfer): boolean {
    // Word sends a picture of the text along with the text.
    if (data.files.length > 0 && !inert(data.getData("text/html")).content.textContent.trim()) {
      this.addImages([...data.files]);
      return true;
    }
    return false;
  }

  #drop({ dataTransfer, clientX, clientY }: DragEvent): boolean {
    if (!dataTransfer?.files.length) return false;
    const place = this.#editor.view.posAtCoords({ left: clientX, top: clientY });
    void placeFiles(this.#editor, [...dataTransfer.files], place?.pos);
    return true;
  }
}
