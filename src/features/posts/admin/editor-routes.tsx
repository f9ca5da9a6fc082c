import { Hono } from "hono";
import type { SignedIn } from "../../../core/access/permissions.ts";
import { type AdminContext, adminPage } from "../../../core/admin/page.tsx";
import { Confirmation } from "../../../core/admin/parts.tsx";
import { randomToken } from "../../../core/crypto.ts";
import { seeOther } from "../../../core/http/flash.ts";
import type { FormValues } from "../../../core/http/form-values.ts";
import { submit } from "../../../core/http/forms.ts";
import { editPath, ID } from "../../../core/http/paths.ts";
import type { FullPost } from "../queries.ts";
import { changeStatus } from "../status.ts";
import { editorValues } from "./editor-form.ts";
import { editorPage } from "./editor-page.tsx";
import { editorRequests } from "./editor-requests.tsx";
import { createFromForm, finishSave, openPost, reviseFromForm, timeZoneOf } from "./editor-saving.ts";
import { listPath } from "./labels.ts";

const saved = async (c: AdminContext, values: FormValues, post: FullPost, before?: FullPost): Promise<Response> =>
  seeOther(c, editPath(post), await finishSave(c, values, post, before));

export const postEditorRoutes = new Hono<SignedIn>()
  .route("/", editorRequests)
  .get("/new", async (c) => {
    const values = {
      type: c.req.query("type"),
      format: "markdown",
      lineBreaks: "true",
      commentsOpen: String(c.req.query("type") !== "page"),
      formKey: randomToken(),
      authorId: String(c.var.user.id),
    };
    return editorPage(c, { values: { ...values, timeZone: await timeZoneOf(c) } });
  })
  .post("/", (c) =>
    submit(
      c,
      async (values) => saved(c, values, await createFromForm(c, values)),
      (form) => editorPage(c, form),
    ),
  )
  .get(`/:id${ID}`, async (c) => {
    const post = await openPost(c);
    return editorPage(c, { values: { ...editorValues(post, await timeZoneOf(c)), formKey: randomToken() } }, post);
  })
  .post(`/:id${ID}`, (c) =>
    submit(
      c,
      async (values) => {
        const post = await openPost(c);
        return saved(c, values, await reviseFromForm(c, values, post), post);
      },
      async (form) => editorPage(c, form, await openPost(c)),
    ),
  )
  .get(`/:id${ID}/delete`, async (c) => {
    const post = await openPost(c);
    return adminPage(
      c,
      { title: "Delete", section: listPath(post.type) },
      <Confirmation
        title={`Delete “${post.title}”?`}
        action={`${editPath(post)}/delete`}
        button="Move to the trash"
        back={editPath(post)}
      >
        <p>Readers will no longer see it. You can restore it until the trash is emptied.</p>
      </Confirmation>,
    );
  })
  .post(`/:id${ID}/delete`, async (c) => {
    const post = await openPost(c);
    await changeStatus(c.env.app, c.var.user, { action: "trash", ids: [post.id] });
    return seeOther(c, listPath(post.type), `“${post.title}” was moved to the trash.`);
  });
