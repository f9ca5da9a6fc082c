import { type Editor, Node } from "@tiptap/core";
import type { DOMOutputSpec, Node as DocNode } from "@tiptap/pm/model";
import { Plugin } from "@tiptap/pm/state";
import { frameAttributes, playerAt, providerNeedingCode } from "../../../src/core/players/find.ts";
import { PROVIDERS } from "../../../src/core/players/providers.ts";
import { ask } from "../dialog.ts";
import { element, inert } from "../dom.ts";
import { tell } from "../notices.ts";
import { loneVideo } from "../spellings/pictures.ts";
import { CAPTIONED, captionedView, captionOf, changePicture, pictureAt } from "./captions.ts";
import { frameIn, isOnlyEmbedCode, playerOfFrame, readSource } from "./embed-code.ts";
import { insertBlock } from "./insert.ts";

/** A URL alone in a paragraph, or a frame that the site will play, as the node's `source`. */
function sourceIn(node: Element): string | undefined {
  if (node.matches("iframe")) return playerOfFrame(node) && node.outerHTML;
  const [only, other] = contentOf(node);
  return only instanceof HTMLIFrameElement && !other ? sourceIn(only) : loneVideo(node);
}

const contentOf = (parent: Element): ChildNode[] =>
  [...parent.childNodes].filter((node) =>
    node instanceof Element ? !node.matches("figcaption") : node.textContent?.trim(),
  );

function attributesOf(node: HTMLElement): { source: string; inFigure: boolean } | false {
  const inFigure = node.matches("figure");
  const [only, other] = inFigure ? contentOf(node) : [node];
  const source = only instanceof Element && !other && sourceIn(only);
  return source ? { source, inFigure } : false;
}

function storedForm({ attrs, childCount }: DocNode): DOMOutputSpec {
  const player: DOMOutputSpec = frameIn(attrs.source) ?? ["p", attrs.source];
  const needsFigure = attrs.inFigure || attrs.class || childCount > 0;
  return needsFigure ? ["figure", { class: attrs.class }, player, ["figcaption", 0]] : player;
}

/** The frame is inert, so that a click selects the block. */
function shown(source: string): Element[] {
  const frame = frameIn(source);
  const player = frame ? playerOfFrame(frame) : playerAt(source);
  if (!player) return [];
  return [
    element("iframe", { ...frameAttributes(player, frame?.getAttribute("title") ?? ""), inert: "" }),
    element("span", { class: "shown-note" }, frame ? player.name : source),
  ];
}

/** Its `source` is kept as the writer gave it, a URL or an iframe, and the site builds the player from that. */
export const Player = Node.create({
  name: "player",
  ...CAPTIONED,
  addAttributes: () => ({
    source: { default: "", parseHTML: () => null },
    inFigure: { default: false, parseHTML: () => null },
    class: { default: null },
  }),
  parseHTML: () => [{ tag: "figure, p, iframe", priority: 60, getAttrs: attributesOf, contentElement: captionOf }],
  renderHTML: ({ node }) => storedForm(node),
  addNodeView:
    () =>
    ({ node }) =>
      captionedView(node, ...shown(node.attrs.source)),
  addProseMirrorPlugins() {
    const handlePaste = (_view: unknown, { clipboardData }: ClipboardEvent): boolean =>
      !clipboardData?.getData("text/html").includes("data-pm-slice") &&
      pastePlayer(this.editor, clipboardData?.getData("text/plain").trim() ?? "");
    return [new Plugin({ props: { handlePaste } })];
  },
});

/** An embed code is a player anywhere. A URL is one on an empty line, and among words a link. */
function pastePlayer(editor: Editor, text: string): boolean {
  const { $from, empty } = editor.state.selection;
  const { parent } = $from;
  const isUrl = /^https?:\S+$/.test(text);
  if (!parent.isTextblock || parent.type.spec.code || !(isUrl || isOnlyEmbedCode(inert(text).content))) return false;
  const isOwnLine = parent.type.name === "paragraph" && parent.childCount === 0;
  const { source, fault } = readSource(text);
  if (!source) {
    if (fault && (!isUrl || (isOwnLine && providerNeedingCode(text)))) tell("player", fault);
    return false;
  }
  const link = { type: "link", attrs: { href: text } };
  if (!isUrl || isOwnLine) insertBlock(editor, { type: "player", attrs: { source } });
  else if (empty) editor.commands.insertContent({ type: "text", text, marks: [link] });
  else editor.commands.setLink(link.attrs);
  return true;
}

async function askForSource(editor: Editor, value?: string): Promise<string | undefined> {
  const typed = await ask({
    title: "Player",
    label: "Address or embed code",
    hint: `From ${PROVIDERS.map(({ name }) => name).join(", ")}, or a host that an admin has allowed.`,
    value,
    check: (answer) => readSource(answer).fault,
  });
  editor.view.focus();
  return typed && readSource(typed).source;
}

export async function addPlayer(editor: Editor): Promise<void> {
  const source = await askForSource(editor);
  if (source) insertBlock(editor, { type: "player", attrs: { source } });
}

export async function changePlayer(editor: Editor): Promise<void> {
  const source = await askForSource(editor, pictureAt(editor.state)?.node.attrs.source);
  if (source) changePicture(editor, { source });
}
