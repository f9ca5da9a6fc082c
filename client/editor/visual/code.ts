import { type Editor, Extension } from "@tiptap/core";
import type { Node } from "@tiptap/pm/model";
import { Plugin } from "@tiptap/pm/state";
import { Decoration, DecorationSet } from "@tiptap/pm/view";
import type { RootContent } from "hast";
import { MAX_COLOURED_BLOCK } from "../../../src/features/posts/render/highlight.ts";
import { classesOf } from "../../../src/features/posts/render/tree.ts";
import { ask } from "../dialog.ts";
import { type Action, running } from "./action.ts";

/** The languages that the site colours, each after the word that Markdown usually has for it. */
const LANGUAGES = `bash Bash, c C, csharp C#, cpp C++, css CSS, diff Diff, go Go, graphql GraphQL, html HTML, ini INI,
  java Java, js JavaScript, json JSON, kotlin Kotlin, less Less, lua Lua, makefile Makefile, markdown Markdown,
  objectivec Objective-C, perl Perl, php PHP, python Python, r R, ruby Ruby, rust Rust, scss SCSS,
  console Shell session, sql SQL, swift Swift, toml TOML, ts TypeScript, vbnet Visual Basic, wasm WebAssembly, xml XML,
  yaml YAML`;
const OTHER = "…";

const languageOf = (editor: Editor): string => editor.getAttributes("codeBlock").language ?? "";

async function setLanguage(editor: Editor, chosen = ""): Promise<void> {
  const language = chosen === OTHER ? await askForLanguage(editor) : chosen;
  running((chain) =>
    language === undefined ? chain : chain.updateAttributes("codeBlock", { language: language || null }),
  )(editor);
}

const askForLanguage = (editor: Editor): Promise<string | undefined> =>
  ask({
    title: "Language",
    label: "Language",
    hint: "One that the list lacks is shown without colours.",
    value: languageOf(editor),
    check: (answer) => (/^[\w+#.-]{0,30}$/.test(answer) ? undefined : "Use one word, such as haskell."),
  });

export const LANGUAGE_PICKER: Action = {
  label: "Language",
  within: ["codeBlock"],
  run: setLanguage,
  chosen: languageOf,
  choices: [
    ["", "Plain text"],
    ...Array.from(LANGUAGES.matchAll(/(\w+) ([^,]+)/g), ([, word = "", name = ""]): [string, string] => [word, name]),
    [OTHER, "Other…"],
  ],
};

type Grammars = typeof import("../../../src/features/posts/render/grammars.ts");
type Span = { from: number; to: number; class: string };

const spansByBlock = new WeakMap<Node, Span[]>();

function spansOf({ attrs: { language }, textContent }: Node, { lowlight }: Grammars): Span[] {
  if (textContent.length > MAX_COLOURED_BLOCK || !lowlight.registered(language)) return [];
  const spans: Span[] = [];
  let from = 0;
  // Decorations cannot nest, so each run of text takes its innermost class.
  function visit(node: RootContent, classes: string): void {
    if (node.type === "element") for (const child of node.children) visit(child, classesOf(node).join(" "));
    if (node.type !== "text") return;
    if (classes) spans.push({ from, to: from + node.value.length, class: classes });
    from += node.value.length;
  }
  for (const node of lowlight.highlight(language, textContent).children) visit(node, "");
  return spans;
}

/** Colours code as the site will. The grammars load with the first block that names a language. */
export const CodeColours = Extension.create({
  name: "codeColours",
  addProseMirrorPlugins() {
    let grammars: Grammars | undefined;
    let isLoading = false;
    const load = async (): Promise<void> => {
      isLoading = true;
      grammars = await import("../../../src/features/posts/render/grammars.ts");
      this.editor.view.updateState(this.editor.view.state);
    };

    function decorations({ doc }: { doc: Node }): DecorationSet {
      const made: Decoration[] = [];
      doc.descendants((node, position) => {
        if (node.type.name !== "codeBlock" || !node.attrs.language) return !node.isTextblock;
        if (!isLoading) void load();
        if (!grammars) return false;
        const spans = spansByBlock.get(node) ?? spansOf(node, grammars);
        spansByBlock.set(node, spans);
        for (const { from, to, ...attributes } of spans)
          made.push(Decoration.inline(position + 1 + from, position + 1 + to, attributes));
        return false;
      });
      return DecorationSet.create(doc, made);
    }
    return [new Plugin({ props: { decorations } })];
  },
});
