import { Hono } from "hono";
import type { SignedIn } from "../accounts/permissions.ts";
import { type AdminContext, adminPage } from "../admin/page.tsx";
import { seeOther } from "../platform/flash.ts";
import { submit } from "../platform/forms.ts";
import type { Form } from "../ui/form.tsx";
import { MenuEditor } from "./editor.tsx";
import { menuForm, saveMenuForm } from "./editor-form.ts";
import { menuChoices, readMenu, replaceMenu } from "./manage.ts";

async function menuPage(c: AdminContext, typed?: Form): Promise<Response> {
  const { app } = c.env;
  const { user } = c.var;
  const entries = await readMenu(app, user, { all: true });
  const choices = await menuChoices(app, user);
  const form = typed ?? menuForm(entries);
  return adminPage(c, { title: "Menu", form }, <MenuEditor form={form} entries={entries} choices={choices} />);
}

export const menuRoutes = new Hono<SignedIn>()
  .get("/", (c) => menuPage(c))
  .post("/", (c) =>
    submit(
      c,
      async (values) => {
        await saveMenuForm(values, (menu) => replaceMenu(c.env.app, c.var.user, menu));
        return seeOther(c, "/admin/menu", "Menu saved.");
      },
      (form) => menuPage(c, form),
    ),
  );
