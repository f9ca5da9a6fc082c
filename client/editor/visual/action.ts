import type { ChainedCommands, Editor, Extensions } from "@tiptap/core";
import type { IconNode } from "lucide";
import { ask } from "../dialog.ts";

/** A button of a toolbar, or an entry of the menu of blocks. */
export interface Action {
  label: string;
  /** In a toolbar, an action without one shows its label. */
  icon?: IconNode;
  /** Other words that find it in the menu of blocks, such as what other editors call it. */
  keywords?: string;
  /** Only shown, as in `Mod-Alt-F`. An extension binds the keys. */
  shortcut?: string;
  run(editor: Editor, choice?: string): unknown;
  /** Values with their names. They make the action a list to choose from, and `chosen` gives its present value. */
  choices?: [string, string][];
  chosen?(editor: Editor): string;
  /** Greys it while this says no. */
  isPossible?(editor: Editor): boolean;
  isOn?(editor: Editor): boolean;
  /** Leaves it out of a toolbar while this says no. */
  isOffered?(editor: Editor): boolean;
  /** For a block's tool: the names of the nodes that it floats beside. */
  within?: string[];
}

/** What a family of blocks adds to the visual mode. */
export interface BlockFamily {
  extensions: Extensions;
  /** Entries of the menu of blocks. */
  inserts: Action[];
  /** Each names its nodes in `within`. */
  tools: Action[];
}

export type Command = (chain: ChainedCommands) => ChainedCommands;

/** Tiptap's own focus command waits for a frame, and would lose a quick keystroke. */
export const running = (command: Command) => (editor: Editor) => {
  editor.view.focus();
  command(editor.chain()).run();
};

export function toggle(label: string, icon: IconNode, name: string, command: Command, attributes?: object): Action {
  return { label, icon, run: running(command), isOn: (editor) => editor.isActive(name, attributes) };
}

/** A block's tool that asks for the value of one attribute. */
export function attributeAction(label: string, hint: string, attribute: string, within: string[]): Action {
  async function run(editor: Editor): Promise<void> {
    const name = within.find((each) => editor.isActive(each)) ?? "";
    const value = await ask({ title: label, label, hint, value: editor.getAttributes(name)[attribute] ?? "" });
    if (value !== undefined) running((chain) => chain.updateAttributes(name, { [attribute]: value }))(editor);
  }
  return { label, run, within };
}
