import { Hono } from "hono";
import type { SignedIn } from "../../core/access/permissions.ts";
import { Refusal } from "../../core/errors.ts";
import { seeOther } from "../../core/http/flash.ts";
import { parseValues } from "../../core/http/form-values.ts";
import { submit } from "../../core/http/forms.ts";
import { ID, idOf } from "../../core/http/paths.ts";
import { BLANK_FORM } from "../../core/ui/form.tsx";
import { filePage } from "./details-page.tsx";
import { renameFile } from "./library.ts";
import { fileLibraryPage, filePagePath } from "./library-page.tsx";
import { fileChanges } from "./schemas.ts";
import { uploadFile } from "./upload.ts";

export const fileRoutes = new Hono<SignedIn>()
  .get("/", (c) => fileLibraryPage(c, BLANK_FORM))
  // Not through `submit`, which would read the whole form into memory.
  .post("/", async (c) => {
    try {
      return seeOther(c, filePagePath(await uploadFile(c.env.app, c.var.user, c.req.raw)), "Uploaded.");
    } catch (error) {
      if (!(error instanceof Refusal && error.fields.file)) throw error;
      return fileLibraryPage(c, { values: {}, refusal: error });
    }
  })
  .get(`/:id${ID}`, (c) => filePage(c))
  .post(`/:id${ID}`, (c) =>
    submit(
      c,
      async (values) => {
        const file = await renameFile(c.env.app, c.var.user, idOf(c), parseValues(fileChanges, values));
        return seeOther(c, filePagePath(file), "Saved.");
      },
      (form) => filePage(c, form),
    ),
  );
