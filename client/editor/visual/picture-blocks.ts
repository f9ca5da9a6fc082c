import type { Editor } from "@tiptap/core";
import * as icons from "lucide";
import { videoAt } from "../../../src/features/posts/render/embeds.ts";
import { ask } from "../dialog.ts";
import { pickFromLibrary } from "../library.ts";
import { chooseFiles } from "../uploads.ts";
import { attributeAction, type BlockFamily } from "./action.ts";
import { Figure, InlineImage, insertPicture, uploadInto } from "./images.ts";
import { insertBlock } from "./insert.ts";
import { fullUrl } from "./urls.ts";
import { Video } from "./video.ts";

async function addVideo(editor: Editor): Promise<void> {
  const url = await ask({
    title: "Video",
    label: "Address",
    hint: "From YouTube or Vimeo.",
    check: (answer) =>
      videoAt(fullUrl(answer) ?? "") ? undefined : "This is not the address of a YouTube or Vimeo video.",
  });
  editor.view.focus();
  if (url) insertBlock(editor, { type: "video", attrs: { url: new URL(fullUrl(url) ?? "").href } });
}

async function addFromLibrary(editor: Editor): Promise<void> {
  const picture = await pickFromLibrary();
  editor.view.focus();
  if (picture) insertPicture(editor, picture);
}

async function addFiles(editor: Editor): Promise<void> {
  editor.view.focus();
  await uploadInto(editor, await chooseFiles({ multiple: true }));
}

export const PICTURE_BLOCKS: BlockFamily = {
  extensions: [InlineImage, Figure, Video],
  inserts: [
    { label: "Image", icon: icons.ImagePlus, keywords: "img photo picture", run: addFiles },
    { label: "Image from the library", icon: icons.Images, run: addFromLibrary },
    { label: "Video", icon: icons.SquarePlay, keywords: "youtube vimeo embed", run: addVideo },
  ],
  tools: [attributeAction("Alt text", "Describes the image to those who cannot see it.", "alt", ["figure", "image"])],
};
