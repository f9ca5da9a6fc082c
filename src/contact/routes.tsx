import { Hono } from "hono";
import type { Open } from "../accounts/permissions.ts";
import { found } from "../platform/errors.ts";
import { seeOther } from "../platform/flash.ts";
import { parseValues } from "../platform/form-values.ts";
import { submit } from "../platform/forms.ts";
import { postPath } from "../platform/paths.ts";
import { findArticle } from "../posts/article.ts";
import { articlePage } from "../posts/page.tsx";
import { ContactForm } from "./form.tsx";
import { receiveMessage } from "./messages.ts";
import { messageInput } from "./schemas.ts";

export const contactRoutes = new Hono<Open>().post("/:slug/message", (c) => {
  const { app } = c.env;
  const slug = c.req.param("slug");
  return submit(
    c,
    async (values) => {
      await receiveMessage(app, parseValues(messageInput, values));
      return seeOther(c, `${postPath({ slug })}?sent=1#contact`);
    },
    async (form) => {
      const page = found(await findArticle(app.db, slug, app.clock.now()));
      const { body } = articlePage(await app.site(), page, <ContactForm page={page} form={form} />);
      return c.html(body, form.refusal?.status);
    },
  );
});
