import type { Child } from "hono/jsx";
import type { AnyContext } from "../platform/app.ts";
import { takeFlash } from "../platform/flash.ts";
import { DoorLayout } from "../ui/door-layout.tsx";
import type { Form } from "../ui/form.tsx";
import { html } from "../ui/html.ts";

export async function doorPage(c: AnyContext, title: string, form: Form, content: Child): Promise<Response> {
  const site = await c.env.app.site();
  const page = (
    <DoorLayout site={site} title={title} flash={takeFlash(c)} refusal={form.refusal}>
      {content}
    </DoorLayout>
  );
  return c.html(html(page), form.refusal?.status);
}
