import { Extension } from "@tiptap/core";
import type { Node } from "@tiptap/pm/model";
import { Plugin } from "@tiptap/pm/state";
import { ReplaceAroundStep, type Step } from "@tiptap/pm/transform";
import { tell } from "../notices.ts";

const retypesBlock = (step: Step): boolean =>
  step instanceof ReplaceAroundStep && step.gapFrom === step.from + 1 && step.gapTo === step.to - 1;

function cardsIn(doc: Node): number {
  let count = 0;
  doc.descendants(({ type, childCount }) => {
    const { name } = type;
    if (type.isInGroup("captioned") || name === "image" || (name === "htmlCard" && childCount > 0)) count++;
  });
  return count;
}

/**
 * Figures and HTML cards hold text, so commands take them for paragraphs. Made a heading, a figure would keep only its
 * caption, and a code block would drop the images in its text.
 */
export const KeepCards = Extension.create({
  name: "keepCards",
  addProseMirrorPlugins: () => [
    new Plugin({
      filterTransaction({ steps, before, doc }) {
        const isSafe = !steps.some(retypesBlock) || cardsIn(doc) >= cardsIn(before);
        if (!isSafe) tell("blocks", "That would remove an image, a player or an HTML card. Choose the text alone.");
        return isSafe;
      },
    }),
  ],
});
