import type { Picture } from "../media/upload.ts";
import { call } from "./api.ts";
import { button, element } from "./dom.ts";
import { pickFromLibrary } from "./library.ts";
import { acceptDrops, chooseFiles, upload } from "./uploads.ts";

/** The list stays in the form, unseen, and holds the choice. */
export function enhanceFeaturedImage(select: HTMLSelectElement): void {
  const thumbnail = element("img", { hidden: "" });
  const remove = button("Remove", () => choose(undefined), { class: "link danger" });
  const uploadOne = async (): Promise<void> => upload(await chooseFiles({ multiple: false }), choose);
  const pickOne = async (): Promise<void> => {
    const picture = await pickFromLibrary();
    if (picture) choose(picture);
  };

  function show(picture: Picture | undefined): void {
    thumbnail.hidden = !picture;
    remove.hidden = !select.value;
    if (picture) Object.assign(thumbnail, { src: picture.thumbnail, alt: picture.alt || picture.name });
  }

  function choose(picture: Picture | undefined): void {
    if (picture) select.add(new Option(picture.name, String(picture.id)));
    select.value = String(picture?.id ?? "");
    select.dispatchEvent(new Event("input", { bubbles: true }));
    show(picture);
  }

  async function showChosen(): Promise<void> {
    const id = select.value;
    show(undefined);
    // Without its thumbnail, the image is still chosen and can still be removed.
    const picture = id ? await call<Picture>(`GET /media/${id}`).catch(() => undefined) : undefined;
    if (select.value === id) show(picture);
  }

  const controls = element("div", {}, button("Upload", uploadOne), button("Library", pickOne), remove);
  const group = element(
    "div",
    { class: "featured", role: "group", "aria-label": "Featured image" },
    thumbnail,
    controls,
  );
  acceptDrops(group, (files) => upload(files.slice(0, 1), choose));
  select.after(group);
  select.hidden = true;
  select.parentElement?.querySelector(".hint")?.remove();
  select.addEventListener("change", showChosen);
  void showChosen();
}
