import { Hono } from "hono";
import * as z from "zod";
import type { Open } from "../../core/access/permissions.ts";
import { endpoint } from "../../core/api/endpoint.ts";
import type { AnyContext } from "../../core/app.ts";
import { seeOther } from "../../core/http/flash.ts";
import { parseValues } from "../../core/http/form-values.ts";
import { submit } from "../../core/http/forms.ts";
import { DEFAULT_SETTINGS, type Settings } from "../../core/settings.ts";
import { canonicalTimeZone } from "../../core/time.ts";
import { assetPath } from "../../core/ui/document.ts";
import { Checkbox, Field, type Form, Submit } from "../../core/ui/form.tsx";
import { AccountFields } from "../../features/accounts/account-fields.tsx";
import { authPage, signInAfterChange } from "../../features/accounts/auth/page.tsx";
import { LanguageField, proposedLanguage } from "../../features/settings/language-field.tsx";
import { TimeZoneField } from "../../features/settings/time-zone-field.tsx";
import { requireSetupPending, setUpSite, setupRequest } from "./setup.ts";

function setupPage(c: AnyContext, form: Form): Promise<Response> {
  return authPage(
    c,
    "Set up your blog",
    form,
    <form method="post" action="/setup">
      <Field form={form} name="siteTitle" label="Site title" required autofocus />
      <LanguageField form={form} />
      <TimeZoneField form={form} />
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
      <Checkbox
        form={form}
        name="moving"
        label="Next, bring in my old blog"
        hint="From WordPress, Ghost, Substack, Medium, Blogger, Markdown or a backup."
      />
      <Submit>Create the blog</Submit>
      {!form.refusal && <script type="module" src={assetPath("setup.js")} />}
    </form>,
  );
}

/** Cloudflare guesses the time zone from the network address. The page's script, if it runs, asks the browser. */
function proposals(c: AnyContext): Pick<Settings, "language" | "timeZone"> {
  return {
    language: proposedLanguage(c.req.header("Accept-Language")) ?? DEFAULT_SETTINGS.language,
    timeZone: canonicalTimeZone(String(c.req.raw.cf?.timezone ?? "")) ?? DEFAULT_SETTINGS.timeZone,
  };
}

export const setupRoutes = new Hono<Open>()
  .get("/setup", async (c) => {
    if ((await c.env.app.site()).edition > 0) return seeOther(c, "/login", "This site is already set up.");
    await requireSetupPending(c.env.app);
    return setupPage(c, { values: { ...proposals(c), setupToken: c.req.query("token"), welcome: "true" } });
  })
  .post("/setup", (c) =>
    submit(
      c,
      async (values) => {
        const options = { origin: new URL(c.req.url).origin, welcome: values.welcome === "true" };
        const { ownerId } = await setUpSite(c.env.app, parseValues(setupRequest, values), options);
        const next = values.moving === "true" ? "/admin/transfer" : undefined;
        return signInAfterChange(c, { id: ownerId, role: "owner" }, "Your blog is ready.", next);
      },
      (form) => setupPage(c, form),
    ),
  );

export const setupEndpoints = [
  endpoint(
    {
      route: "POST /setup",
      summary: "Set the site up, once, and get the owner's API token",
      open: true,
      body: setupRequest,
      status: 201,
      answer: z.object({ token: z.string() }),
    },
    ({ c, app, body }) => setUpSite(app, body, { origin: new URL(c.req.url).origin, withToken: true }),
  ),
];
