import { Hono } from "hono";
import type { JSX } from "hono/jsx/jsx-runtime";
import type { SignedIn } from "../../core/access/permissions.ts";
import { type AdminContext, adminPage } from "../../core/admin/page.tsx";
import { Confirmation } from "../../core/admin/parts.tsx";
import { dbContextOf } from "../../core/app.ts";
import { Refusal } from "../../core/errors.ts";
import { seeOther } from "../../core/http/flash.ts";
import { parseValues } from "../../core/http/form-values.ts";
import { postedValues } from "../../core/http/forms.ts";
import { ID, idOf } from "../../core/http/paths.ts";
import { counted } from "../../core/text/words.ts";
import { editableFile } from "../../features/files/library.ts";
import { filePagePath } from "../../features/files/library-page.tsx";
import { UseList } from "../../features/media/details-page.tsx";
import { editableImage } from "../../features/media/library.ts";
import { detailsPath, FILE_LIBRARY, LIBRARY } from "../../features/media/library-page.tsx";
import { Picture } from "../../features/media/picture.tsx";
import { imageRemoval } from "../../features/media/schemas.ts";
import { listUses, requireRemovable, type Upload, type Use, usesInPosts } from "../../features/media/uses.ts";
import { deleteFile } from "./file.ts";
import { deleteImage } from "./image.ts";

function InUse({ uses, what }: { uses: Use[]; what: Upload }): JSX.Element | null {
  if (uses.length === 0) return null;
  return (
    <div class="notice problem">
      This {what} is used in {counted(uses.length, "place")}, and will be missing there:
      <UseList uses={uses} />
      <input type="hidden" name="force" value="true" />
    </div>
  );
}

const buttonFor = (uses: Use[]): string => (uses.length > 0 ? "Delete anyway" : "Delete");

async function imagePage(c: AdminContext): Promise<Response> {
  const image = await editableImage(c.env.app.db, c.var.user, idOf(c));
  const uses = await listUses(c.env.app, c.var.user, image);
  requireRemovable(uses, "image");
  return adminPage(
    c,
    { title: "Delete" },
    <Confirmation
      title={`Delete ${image.name}?`}
      action={c.req.path}
      button={buttonFor(uses)}
      back={detailsPath(image)}
    >
      <Picture image={image} sizes="16rem" class="checkered doomed" eager />
      <InUse uses={uses} what="image" />
      <p>The file and all its resized copies are removed. Only restoring a backup can bring it back.</p>
    </Confirmation>,
  );
}

async function filePage(c: AdminContext): Promise<Response> {
  const file = await editableFile(c.env.app.db, c.var.user, idOf(c));
  const uses = await usesInPosts(dbContextOf(c.env.app), c.var.user, file.hash);
  requireRemovable(uses, "file");
  return adminPage(
    c,
    { title: "Delete" },
    <Confirmation title={`Delete ${file.name}?`} action={c.req.path} button={buttonFor(uses)} back={filePagePath(file)}>
      <InUse uses={uses} what="file" />
      <p>The file is removed, and every link to it stops working. Only restoring a backup can bring it back.</p>
    </Confirmation>,
  );
}

async function confirmed(c: AdminContext, remove: typeof deleteFile, list: string, done: string): Promise<Response> {
  const { force } = parseValues(imageRemoval, await postedValues(c));
  try {
    await remove(c.env.app, c.var.user, idOf(c), force);
  } catch (error) {
    // It came into use after the question was asked, so the question is asked again, with the warning.
    if (error instanceof Refusal && error.status === 409) return seeOther(c, c.req.path);
    throw error;
  }
  return seeOther(c, list, done);
}

export const libraryDeletionRoutes = new Hono<SignedIn>()
  .get(`/:id${ID}/delete`, imagePage)
  .post(`/:id${ID}/delete`, (c) => confirmed(c, deleteImage, LIBRARY, "The image was deleted."))
  .get(`/files/:id${ID}/delete`, filePage)
  .post(`/files/:id${ID}/delete`, (c) => confirmed(c, deleteFile, FILE_LIBRARY, "The file was deleted."));
