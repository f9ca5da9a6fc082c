import { plainDigits } from "../../src/core/text/characters.ts";

const percent = (offset: number, length: number): string =>
  String(Math.min(100, Math.max(0, Math.round((100 * offset) / length))));

/** A click on the image fills in the two number fields, which remain the way for a keyboard. */
export function enhanceFocus(picker: HTMLElement): void {
  const x = document.querySelector<HTMLInputElement>("[name=focusX]");
  const y = document.querySelector<HTMLInputElement>("[name=focusY]");
  const mark = picker.querySelector("circle");
  if (!x || !y || !mark) return;

  const show = (): void => {
    mark.setAttribute("cx", `${Number(plainDigits(x.value)) || 0}%`);
    mark.setAttribute("cy", `${Number(plainDigits(y.value)) || 0}%`);
  };
  picker.classList.add("active");
  document.querySelector("#focus-hint")?.append(" Click the image to move it.");
  x.form?.addEventListener("input", show);
  picker.addEventListener("click", ({ clientX, clientY }) => {
    const { left, top, width, height } = picker.getBoundingClientRect();
    x.value = percent(clientX - left, width);
    y.value = percent(clientY - top, height);
    show();
  });
}
