import {
  autoUpdate,
  computePosition,
  flip,
  limitShift,
  offset,
  type Padding,
  type Placement,
  type ReferenceElement,
  shift,
} from "@floating-ui/dom";
import { find } from "../dom.ts";

/** In pixels: the window's edges, and what the editor's bars cover of it. */
function clearance(): Padding {
  const top = Math.max(0, find(".tools").getBoundingClientRect().bottom);
  const bottom = Math.max(0, innerHeight - find(".editor-foot").getBoundingClientRect().top);
  return { top, bottom, left: 8, right: 8 };
}

/** Keeps an absolutely positioned element beside another, until what it gives is called. */
export function floatBeside(reference: ReferenceElement, floating: HTMLElement, placement: Placement): () => void {
  return autoUpdate(reference, floating, async () => {
    const padding = clearance();
    const middleware = [
      offset(6),
      flip({ padding, crossAxis: false, fallbackStrategy: "initialPlacement" }),
      // With room on neither side of a tall block, its tools slide down it as the page scrolls.
      shift({ padding, crossAxis: placement.startsWith("top"), limiter: limitShift({ mainAxis: false }) }),
    ];
    const { x, y } = await computePosition(reference, floating, { placement, middleware });
    Object.assign(floating.style, { left: `${x}px`, top: `${y}px` });
  });
}
