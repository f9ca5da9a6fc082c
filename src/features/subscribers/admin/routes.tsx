import { Hono } from "hono";
import * as z from "zod";
import { authorize, type SignedIn } from "../../../core/access/permissions.ts";
import { type AdminContext, adminPage } from "../../../core/admin/page.tsx";
import { Confirmation, PageHeading } from "../../../core/admin/parts.tsx";
import { pageNumber, pageWindow } from "../../../core/api/paging.ts";
import { seeOther } from "../../../core/http/flash.ts";
import { type FormValues, parseValues } from "../../../core/http/form-values.ts";
import { submit } from "../../../core/http/forms.ts";
import { localPath } from "../../../core/http/paths.ts";
import { rowId } from "../../../core/http/validation.ts";
import { counted } from "../../../core/text/words.ts";
import { BLANK_FORM, Field, type Form, formOf, Submit } from "../../../core/ui/form.tsx";
import { addSubscriber, changeSubscribers, countSubscribers, findSubscriber, listSubscribers } from "../manage.ts";
import { subscriberAction, subscriberFilter, subscriberInput } from "../schemas.ts";
import { importRoutes } from "./import-routes.tsx";
import { SUBSCRIBERS_PATH, SubscriberList } from "./list.tsx";

const listQuery = subscriberFilter.extend(pageNumber.shape);
const addQuery = z.object({ again: rowId.optional() });

const ACTIONS = {
  unsubscribe: {
    verb: "Unsubscribe",
    done: "unsubscribed",
    warning: "They get no more posts, and only they can subscribe again.",
  },
  delete: {
    verb: "Delete",
    done: "deleted",
    warning: "This cannot be undone. An import can add them again, unless they had unsubscribed.",
  },
};

async function listPage(c: AdminContext, form?: Form): Promise<Response> {
  const { app } = c.env;
  const { user } = c.var;
  const filter = parseValues(listQuery, c.req.query());
  const [list, counts, site] = await Promise.all([
    listSubscribers(app, user, filter, pageWindow(filter.page)),
    countSubscribers(app, user),
    app.site(),
  ]);
  return adminPage(
    c,
    { title: "Subscribers", form },
    <SubscriberList site={site} filter={filter} list={list} counts={counts} />,
  );
}

function addPage(c: AdminContext, form: Form): Promise<Response> {
  authorize(c.var.user, "manage subscribers");
  const title = "Add a subscriber";
  return adminPage(
    c,
    { title, form },
    <form method="post" action={`${SUBSCRIBERS_PATH}/new`} class="narrow">
      <PageHeading title={title} />
      <p>Add only someone who has asked you to. They are not asked to confirm, and get the next post that you send.</p>
      <Field form={form} name="email" label="Email" type="email" autocomplete="off" required />
      <Field form={form} name="name" label="Name" hint="Optional." autocomplete="off" />
      <div class="actions">
        <Submit>Add subscriber</Submit>
        <a href={SUBSCRIBERS_PATH}>Cancel</a>
      </div>
    </form>,
  );
}

/** Staff can undo neither action, so both ask first. */
async function act(c: AdminContext, values: FormValues): Promise<Response> {
  authorize(c.var.user, "manage subscribers");
  const request = parseValues(subscriberAction, { ids: "", ...values });
  const { action, ids } = request;
  const { verb, done, warning } = ACTIONS[action];
  const back = localPath(values.back) ?? SUBSCRIBERS_PATH;
  if (values.confirmed) {
    const changed = await changeSubscribers(c.env.app, c.var.user, request);
    return seeOther(c, back, `${counted(changed, "subscriber")} ${done}.`);
  }
  return adminPage(
    c,
    { title: verb },
    <Confirmation
      title={`${verb} ${counted(ids.length, "subscriber")}?`}
      action={`${SUBSCRIBERS_PATH}/bulk`}
      button={verb}
      back={back}
    >
      <p>{warning}</p>
      {Object.entries({ action, ids: ids.join("\n"), back, confirmed: "true" }).map(([name, value]) => (
        <input type="hidden" name={name} value={value} />
      ))}
    </Confirmation>,
  );
}

export const subscriberRoutes = new Hono<SignedIn>()
  .get("/", (c) => listPage(c))
  .get("/new", async (c) => {
    const { again } = parseValues(addQuery, c.req.query());
    return addPage(c, again ? formOf(await findSubscriber(c.env.app, c.var.user, again)) : BLANK_FORM);
  })
  .post("/new", (c) =>
    submit(
      c,
      async (values) => {
        await addSubscriber(c.env.app, c.var.user, parseValues(subscriberInput, values));
        return seeOther(c, SUBSCRIBERS_PATH, "Subscriber added.");
      },
      (form) => addPage(c, form),
    ),
  )
  .post("/bulk", (c) =>
    submit(
      c,
      (values) => act(c, values),
      (form) => listPage(c, form),
    ),
  )
  .route("/import", importRoutes);
