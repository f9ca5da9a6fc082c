import {
  autoUpdate,
  computePosition,
  flip,
  limitShift,
  offset,
  type Placement,
  type ReferenceElement,
  shift,
} from "@floating-ui/dom";

/** In pixels: what floats stays below the bars at the top of the page. */
const padding = { top: 112, bottom: 48, left: 8, right: 8 };

/** Keeps an absolutely positioned element beside another, until what it gives is called. */
export function floatBeside(reference: ReferenceElement, floating: HTMLElement, placement: Placement): () => void {
  // A tall block's tools slide down it as the page scrolls. Anything else moves to the other side.
  const middleware =
    placement === "top-end"
      ? [offset(6), shift({ crossAxis: true, padding, limiter: limitShift() })]
      : [offset(8), flip({ padding }), shift({ padding })];
  return autoUpdate(reference, floating, async () => {
    const { x, y } = await computePosition(reference, floating, { placement, middleware });
    Object.assign(floating.style, { left: `${x}px`, top: `${y}px` });
  });
}
