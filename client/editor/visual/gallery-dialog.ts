import type { Editor } from "@tiptap/core";
import { ArrowDown, ArrowUp, createElement, type IconNode, Trash2 } from "lucide";
import { openDialog } from "../dialog.ts";
import { button, element } from "../dom.ts";
import { changePicture, pictureAt } from "./captions.ts";
import { changedItem, type ItemFields, moved, previewOf, readItem } from "./gallery-items.ts";
import { fullUrl } from "./urls.ts";

const FIELDS: [keyof ItemFields, string][] = [
  ["caption", "Caption"],
  ["alt", "Alt text"],
  ["href", "Link"],
];

/** Lists a gallery's images, to reorder, describe and remove them. Each change applies at once, and can be undone. */
export function arrangeGallery(editor: Editor): void {
  const list = element("ol", { class: "gallery-items" });
  const form = element(
    "form",
    { method: "dialog", autocomplete: "off" },
    list,
    element("button", { class: "primary" }, "Done"),
  );
  const current = (): string[] => pictureAt(editor.state)?.node.attrs.items ?? [];

  function field(index: number, name: keyof ItemFields, label: string, value: string): HTMLElement {
    const input = element("input", { value, dir: "auto" });
    input.addEventListener("input", () => {
      const typed = input.value.trim();
      const meant = name === "href" && typed ? fullUrl(typed) : typed;
      input.setCustomValidity(meant === undefined ? "Use a web, mail or phone address." : "");
      const items = current().map((item, at) => (at === index ? changedItem(item, { [name]: meant ?? "" }) : item));
      changePicture(editor, { items });
    });
    return element("label", {}, element("span", {}, label), input);
  }

  function row(item: string, index: number, { length }: string[]): HTMLElement {
    const fields = readItem(item);
    const control = (label: string, icon: IconNode, to: number, change: () => string[]): HTMLElement => {
      const press = (): void => {
        changePicture(editor, { items: change() });
        draw();
        const controls = list.children[to];
        (
          controls?.querySelector<HTMLElement>(`[title="${label}"]:enabled`) ?? controls?.querySelector("input")
        )?.focus();
      };
      const made = button(createElement(icon, { "aria-hidden": "true" }), press, { title: label, "aria-label": label });
      made.disabled = to < 0 || to >= length;
      return made;
    };
    const controls = [
      control("Move earlier", ArrowUp, index - 1, () => moved(current(), index, index - 1)),
      control("Move later", ArrowDown, index + 1, () => moved(current(), index, index + 1)),
      control("Remove", Trash2, Math.min(index, length - 2), () => current().toSpliced(index, 1)),
    ];
    const group = element(
      "div",
      { role: "group", "aria-label": `Image ${index + 1}` },
      element("img", { src: previewOf(fields.src), alt: "" }),
      element("div", {}, ...FIELDS.map(([name, label]) => field(index, name, label, fields[name]))),
      element("span", {}, ...controls),
    );
    return element("li", {}, group);
  }

  const draw = (): void => list.replaceChildren(...current().map(row));
  draw();
  openDialog("Gallery", form).addEventListener("close", () => editor.view.focus());
  list.querySelector("input")?.focus();
}
