import { Hono } from "hono";
import { AccountFields } from "../accounts/account-fields.tsx";
import { admitAfterChange, doorPage } from "../accounts/door/page.tsx";
import type { Open } from "../accounts/permissions.ts";
import type { AnyContext } from "../platform/app.ts";
import { seeOther } from "../platform/flash.ts";
import { parseValues } from "../platform/form-values.ts";
import { submit } from "../platform/forms.ts";
import { Checkbox, Field, type Form, Submit } from "../ui/form.tsx";
import { setupRequest } from "./schemas.ts";
import { requireSetupPending, setUpSite } from "./setup.ts";

function setupPage(c: AnyContext, form: Form): Promise<Response> {
  return doorPage(
    c,
    "Set up your blog",
    form,
    <form method="post" action="/setup">
      <Field form={form} name="siteTitle" label="Site title" required autofocus />
      <AccountFields form={form} />
      <Field
        form={form}
        name="setupToken"
        label="Setup token"
        hint="From the link in your terminal."
        autocomplete="off"
        required
      />
      <Checkbox form={form} name="welcome" label="Start with a welcome post" />
      <Submit>Create the blog</Submit>
    </form>,
  );
}

export const setupRoutes = new Hono<Open>()
  .get("/setup", async (c) => {
    if ((await c.env.app.site()).edition > 0) return seeOther(c, "/login", "This site is already set up.");
    await requireSetupPending(c.env.app);
    return setupPage(c, { values: { setupToken: c.req.query("token"), welcome: "true" } });
  })
  .post("/setup", (c) =>
    submit(
      c,
      async (values) => {
        const options = { origin: new URL(c.req.url).origin, welcome: values.welcome === "true" };
        const { ownerId } = await setUpSite(c.env.app, parseValues(setupRequest, values), options);
        return admitAfterChange(c, { id: ownerId, role: "owner" }, "Your blog is ready.");
      },
      (form) => setupPage(c, form),
    ),
  );
