import type { Editor } from "@tiptap/core";
import * as icons from "lucide";
import { pickFromLibrary, pickPictures } from "../library.ts";
import { chooseFiles } from "../uploads.ts";
import { type Action, attributeAction, type BlockFamily, running } from "./action.ts";
import { Captions, changePicture, pictureAt } from "./captions.ts";
import { addToGallery, Gallery, uploadToGallery } from "./gallery.ts";
import { arrangeGallery } from "./gallery-dialog.ts";
import { Figure, InlineImage, insertPicture, makeFigure, uploadInto } from "./images.ts";
import { askForLink } from "./link-box.ts";
import { addPlayer, changePlayer, Player } from "./player.ts";

const IMAGES = ["figure", "image"];

async function addFromLibrary(editor: Editor): Promise<void> {
  const picture = await pickFromLibrary();
  editor.view.focus();
  if (picture) insertPicture(editor, picture);
}

async function addFiles(editor: Editor): Promise<void> {
  editor.view.focus();
  await uploadInto(editor, await chooseFiles({ multiple: true }));
}

/** Where chosen images go: into a new gallery at the caret, or into the one at the selection. */
type Place = (editor: Editor) => number;

const atCaret: Place = ({ state }) => state.selection.to;
const atGallery: Place = ({ state }) => pictureAt(state)?.position ?? state.selection.to;

const filesTo = (place: Place) => async (editor: Editor) => {
  editor.view.focus();
  const files = await chooseFiles({ multiple: true });
  await uploadToGallery(editor, files, place(editor));
};

const libraryTo = (place: Place) => async (editor: Editor) => {
  const pictures = await pickPictures({ multiple: true });
  editor.view.focus();
  addToGallery(editor, pictures, place(editor));
};

export async function linkFigure(editor: Editor): Promise<void> {
  const answer = await askForLink({ title: "Link the image", href: pictureAt(editor.state)?.node.attrs.href ?? "" });
  editor.view.focus();
  if (answer) changePicture(editor, { href: answer.href || null });
}

function classesAt({ state }: Editor): string[] {
  return pictureAt(state)?.node.attrs.class?.match(/\S+/g) ?? [];
}

/** Pressed again, it puts the picture back in the column. A figure is centred without any class. */
function placement(label: string, icon: icons.IconNode, name: string, within: string[]): Action {
  const isWider = name === "alignwide" || name === "alignfull";
  const isUsual = (editor: Editor): boolean => name === "aligncenter" && editor.isActive("figure");
  const isOn = (editor: Editor): boolean =>
    classesAt(editor).includes(name) ||
    (isUsual(editor) && !classesAt(editor).some((each) => each.startsWith("align")));

  function run(editor: Editor): void {
    editor.view.focus();
    const wanted = isOn(editor) || isUsual(editor) ? [] : [name];
    if (isWider) makeFigure(editor);
    const others = classesAt(editor).filter((each) => !each.startsWith("align"));
    changePicture(editor, { class: [...others, ...wanted].join(" ") || null });
  }

  // Inside a list or a quotation, nothing is wider than the text.
  const isOffered = ({ state }: Editor): boolean => {
    const { node, position = 0 } = pictureAt(state) ?? {};
    return !isWider || state.doc.resolve(position).depth === (node?.isInline ? 1 : 0);
  };
  return { label, icon, within, run, isOn, isOffered };
}

function addCaption(editor: Editor): void {
  makeFigure(editor);
  running((chain) => chain.setTextSelection(editor.state.selection.from + 1))(editor);
}

function remove(editor: Editor): void {
  const { position } = pictureAt(editor.state) ?? {};
  if (position !== undefined) running((chain) => chain.setNodeSelection(position).deleteSelection())(editor);
}

export const PICTURE_BLOCKS: BlockFamily = {
  extensions: [InlineImage, Figure, Gallery, Player, Captions],
  inserts: [
    { label: "Image", icon: icons.ImagePlus, keywords: "img photo picture", run: addFiles },
    { label: "Image from the library", icon: icons.Images, run: addFromLibrary },
    { label: "Gallery", icon: icons.LayoutDashboard, keywords: "photos album", run: filesTo(atCaret) },
    { label: "Gallery from the library", icon: icons.LayoutGrid, run: libraryTo(atCaret) },
    {
      label: "Player",
      icon: icons.SquarePlay,
      keywords: "embed iframe video youtube vimeo spotify soundcloud podcast bandcamp codepen map",
      run: addPlayer,
    },
  ],
  tools: [
    placement("Left", icons.AlignStartVertical, "alignleft", IMAGES),
    placement("Centre", icons.AlignCenterVertical, "aligncenter", IMAGES),
    placement("Right", icons.AlignEndVertical, "alignright", IMAGES),
    placement("Wide", icons.UnfoldHorizontal, "alignwide", [...IMAGES, "gallery", "player"]),
    placement("Full width", icons.MoveHorizontal, "alignfull", [...IMAGES, "gallery"]),
    {
      label: "Link the image",
      icon: icons.Link,
      within: ["figure"],
      run: linkFigure,
      isOn: ({ state }) => Boolean(pictureAt(state)?.node.attrs.href),
    },
    attributeAction("Alt text", "Describes the image to those who cannot see it.", "alt", IMAGES),
    { label: "Caption", within: ["image"], run: addCaption },
    { label: "Add images", icon: icons.ImagePlus, within: ["gallery"], run: filesTo(atGallery) },
    { label: "Add from the library", icon: icons.Images, within: ["gallery"], run: libraryTo(atGallery) },
    { label: "Arrange", within: ["gallery"], run: arrangeGallery },
    { label: "Change", within: ["player"], run: changePlayer },
    { label: "Remove from the post", icon: icons.Trash2, within: [...IMAGES, "gallery", "player"], run: remove },
  ],
};
