import type { Picture } from "../media/upload.ts";
import { openDialog } from "./dialog.ts";
import { button, element } from "./dom.ts";
import { librarySearch } from "./library-search.ts";

/** Resolves to nothing if the writer backs out. */
export async function pickFromLibrary(): Promise<Picture | undefined> {
  return (await pickPictures({ multiple: false }))[0];
}

/** Resolves to the images in the order in which they were chosen, and to none if the writer backs out. */
export function pickPictures({ multiple }: { multiple: boolean }): Promise<Picture[]> {
  const { promise, resolve } = Promise.withResolvers<Picture[]>();
  const chosen = new Map<number, Picture>();
  const list = element("div", { class: "library" });
  const search = librarySearch({ path: "/media", list, show: tile, nothingFound: "No images were found." });
  const dialog = openDialog("Media library", ...search);
  const add = button("Add", finish, { class: "primary", disabled: "" });
  if (multiple) dialog.append(element("div", { class: "library-actions" }, add));

  function finish(): void {
    dialog.close();
    resolve([...chosen.values()]);
  }

  function tile(picture: Picture): HTMLElement {
    const choose = (): void => {
      if (!chosen.delete(picture.id)) chosen.set(picture.id, picture);
      if (!multiple) finish();
      made.ariaPressed = String(chosen.has(picture.id));
      add.disabled = chosen.size === 0;
      add.textContent = chosen.size > 0 ? `Add ${chosen.size} ${chosen.size === 1 ? "image" : "images"}` : "Add";
    };
    const made = button(element("img", { src: picture.thumbnail, alt: "", loading: "lazy" }), choose);
    made.append(element("span", {}, picture.name));
    if (multiple) made.ariaPressed = String(chosen.has(picture.id));
    return made;
  }

  dialog.addEventListener("close", () => resolve([]));
  return promise;
}
