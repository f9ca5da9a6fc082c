import { Hono } from "hono";
import type { AnyContext } from "../platform/app.ts";
import { seeOther } from "../platform/flash.ts";
import { parseValues } from "../platform/form-values.ts";
import { submit } from "../platform/forms.ts";
import { signingSecret } from "../platform/jwt.ts";
import { localPath } from "../platform/paths.ts";
import { BLANK_FORM, Field, type Form, Hidden } from "../ui/form.tsx";
import { doorPage } from "./door-page.tsx";
import { checkCredentials } from "./login.ts";
import type { Open } from "./permissions.ts";
import { credentials } from "./schemas.ts";
import { endSession, forgetSession, startSession } from "./sessions.ts";

function loginPage(c: AnyContext, form: Form): Promise<Response> {
  return doorPage(
    c,
    "Log in",
    form,
    <form method="post" action="/login">
      <Hidden form={form} name="next" />
      <Field form={form} name="username" label="Username or email" autocomplete="username" required autofocus />
      <Field form={form} name="password" label="Password" type="password" autocomplete="current-password" required />
      <button type="submit" class="primary">
        Log in
      </button>
    </form>,
  );
}

export const loginRoutes = new Hono<Open>()
  .get("/login", async (c) => {
    signingSecret(c.env.app);
    if ((await c.env.app.site()).edition === 0) return seeOther(c, "/setup");
    return loginPage(c, { values: { next: c.req.query("next") } });
  })
  .post("/login", (c) =>
    submit(
      c,
      async (values) => {
        const user = await checkCredentials(c.env.app, parseValues(credentials, values));
        await startSession(c, user.id);
        return seeOther(c, localPath(values.next) ?? "/admin", `Welcome back, ${user.name}.`);
      },
      (form) => loginPage(c, form),
    ),
  )
  .get("/logout", (c) =>
    doorPage(
      c,
      "Log out",
      BLANK_FORM,
      <form method="post" action="/logout">
        <button type="submit" class="primary">
          Log out
        </button>
      </form>,
    ),
  )
  .post("/logout", async (c) => {
    const user = c.var.visitor;
    if (user?.sessionId) await endSession(c.env.app, user, user.sessionId);
    forgetSession(c);
    return seeOther(c, "/login", "You are logged out.");
  });
