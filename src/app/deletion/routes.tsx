import { Hono } from "hono";
import type { SignedIn } from "../../core/access/permissions.ts";
import { authorize } from "../../core/access/permissions.ts";
import type { AdminContext } from "../../core/admin/page.tsx";
import { adminPage } from "../../core/admin/page.tsx";
import { Confirmation, PageHeading } from "../../core/admin/parts.tsx";
import { seeOther } from "../../core/http/flash.ts";
import { parseValues } from "../../core/http/form-values.ts";
import { submit } from "../../core/http/forms.ts";
import { ID, idOf } from "../../core/http/paths.ts";
import { counted } from "../../core/text/words.ts";
import type { Form } from "../../core/ui/form.tsx";
import { BLANK_FORM, Field, formOf, Select } from "../../core/ui/form.tsx";
import { CurrentPassword } from "../../features/accounts/account-fields.tsx";
import { inPageWords, seeOtherSaying } from "../../features/accounts/page-words.ts";
import { listWriters, manageablePerson } from "../../features/accounts/people/people.ts";
import { removalRequest } from "../../features/accounts/people/schemas.ts";
import { personPath } from "../../features/accounts/people/views.tsx";
import { passwordProof } from "../../features/accounts/schemas.ts";
import { forgetSession } from "../../features/accounts/sessions.ts";
import { QUEUE } from "../../features/comments/admin/queue.tsx";
import { erasureRequest } from "../../features/comments/schemas.ts";
import { listPath } from "../../features/posts/admin/labels.ts";
import { listPostRows } from "../../features/posts/listing.ts";
import { postFilter } from "../../features/posts/schemas.ts";
import { describeErased, eraseByEmail } from "./erase.ts";
import { libraryDeletionRoutes } from "./library-routes.tsx";
import { deleteOwnAccount, deletePerson } from "./person.ts";
import { emptyTrash } from "./trash.ts";

async function ownAccountPage(c: AdminContext, typed: Form): Promise<Response> {
  const form = await inPageWords(c, typed);
  const { t } = form.words;
  return adminPage(
    c,
    { title: t("account.delete"), form, words: form.words },
    <form method="post" action="/account/delete" class="narrow">
      <PageHeading title={t("account.deleteQuestion")} />
      <p>{t("account.deleteWarning")}</p>
      <CurrentPassword form={form} />
      <div class="actions">
        <button type="submit" class="danger">
          {t("account.deleteSubmit")}
        </button>
        <a href="/account">{t("form.cancel")}</a>
      </div>
    </form>,
  );
}

async function personPage(c: AdminContext, form: Form): Promise<Response> {
  const { db } = c.env.app;
  const person = await manageablePerson(db, c.var.user, idOf(c));
  const heirs = (await listWriters(db)).filter(({ id }) => id !== person.id);
  return adminPage(
    c,
    { title: "Delete", form },
    <Confirmation
      title={`Delete ${person.name}?`}
      action={c.req.path}
      button="Delete for good"
      back={personPath(person)}
    >
      <p>This cannot be undone. Their comments stay, without their address.</p>
      <Select
        form={form}
        name="heirId"
        label="Give their posts and uploads to"
        options={heirs.map(({ id, name }) => [String(id), name])}
      />
    </Confirmation>,
  );
}

function erasurePage(c: AdminContext, form: Form): Promise<Response> {
  authorize(c.var.user, "moderate comments");
  return adminPage(
    c,
    { title: "Erase", form },
    <Confirmation title="Erase by email address" action={`${QUEUE}/erase`} button="Erase for good" back={QUEUE}>
      <p>
        This deletes every comment and contact message from the address, and takes it off the list of subscribers. No
        import adds it again. It cannot be undone.
      </p>
      <Field form={form} name="email" label="Email" type="email" autocomplete="off" required />
    </Confirmation>,
  );
}

export const deletionRoutes = new Hono<SignedIn>()
  .get("/account/delete", (c) => ownAccountPage(c, BLANK_FORM))
  .post("/account/delete", (c) =>
    submit(
      c,
      async (values) => {
        await deleteOwnAccount(c.env.app, c.var.user, parseValues(passwordProof, values).currentPassword);
        forgetSession(c);
        return seeOtherSaying(c, "/login", "account.deleted");
      },
      (form) => ownAccountPage(c, form),
    ),
  )
  .get(`/admin/people/:id${ID}/delete`, (c) => personPage(c, formOf({ heirId: c.var.user.id })))
  .post(`/admin/people/:id${ID}/delete`, (c) =>
    submit(
      c,
      async (values) => {
        await deletePerson(c.env.app, c.var.user, idOf(c), parseValues(removalRequest, values).heirId);
        return seeOther(c, "/admin/people", "The account is deleted.");
      },
      (form) => personPage(c, form),
    ),
  )
  .route("/admin/media", libraryDeletionRoutes)
  .get("/admin/comments/erase", (c) => erasurePage(c, BLANK_FORM))
  .post("/admin/comments/erase", (c) =>
    submit(
      c,
      async (values) => {
        const erased = await eraseByEmail(c.env.app, c.var.user, parseValues(erasureRequest, values).email);
        return seeOther(c, QUEUE, `Erased ${describeErased(erased)}.`);
      },
      (form) => erasurePage(c, form),
    ),
  )
  .get("/admin/posts/trash", async (c) => {
    const { type } = parseValues(postFilter, c.req.query());
    const { total } = await listPostRows(c.env.app, c.var.user, { type, status: "trash" }, { limit: 1 });
    return adminPage(
      c,
      { title: "Empty the trash", section: listPath(type) },
      <Confirmation
        title="Empty the trash?"
        action={`/admin/posts/trash?type=${type}`}
        button="Delete for good"
        back={`${listPath(type)}?status=trash`}
      >
        <p>This deletes {counted(total, type)}, with comments and revisions. It cannot be undone.</p>
      </Confirmation>,
    );
  })
  .post("/admin/posts/trash", async (c) => {
    const { type } = parseValues(postFilter, c.req.query());
    return seeOther(
      c,
      listPath(type),
      `${counted(await emptyTrash(c.env.app, c.var.user, type), type)} deleted for good.`,
    );
  });
