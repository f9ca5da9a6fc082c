import { button, element, find } from "./dom.ts";

const shown = new Map<string, { notice: HTMLElement; text: string }>();

export function dismiss(topic: string): void {
  shown.get(topic)?.notice.remove();
  shown.delete(topic);
}

function show(topic: string, text: string, actions: HTMLElement[], isProblem: boolean): void {
  // A screen reader would announce every retry.
  if (shown.get(topic)?.text === text) return;
  dismiss(topic);
  const notice = element(
    "p",
    { class: isProblem ? "notice problem" : "notice" },
    element("span", { class: "grow", role: isProblem ? "alert" : "status" }, text),
    ...actions,
    button("×", () => dismiss(topic), { class: "link", "aria-label": "Dismiss" }),
  );
  shown.set(topic, { notice, text });
  find(".editor-notices").append(notice);
}

/** A notice replaces the earlier one on its topic. */
export const tell = (topic: string, text: string, ...actions: HTMLElement[]): void => show(topic, text, actions, false);
export const warn = (topic: string, text: string, ...actions: HTMLElement[]): void => show(topic, text, actions, true);
