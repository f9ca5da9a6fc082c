import { Hono } from "hono";
import type { Open } from "../../core/access/permissions.ts";
import { found } from "../../core/errors.ts";
import { seeOther } from "../../core/http/flash.ts";
import { parseValues } from "../../core/http/form-values.ts";
import { submit } from "../../core/http/forms.ts";
import { postPath } from "../../core/http/paths.ts";
import { ContactForm } from "../../features/contact/form.tsx";
import { receiveMessage } from "../../features/contact/messages.ts";
import { messageInput } from "../../features/contact/schemas.ts";
import { htmlOf } from "../../features/themes/notice.tsx";
import { liveReading } from "./cached.ts";
import { personalPage } from "./draw.ts";
import { articleView } from "./post.tsx";
import { findArticle } from "./post-query.ts";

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
      const site = await app.site();
      const contactForm = htmlOf(<ContactForm words={site.words} page={page} form={form} />);
      const reading = liveReading(app, site);
      const view = await articleView(reading, page, { contactForm });
      return personalPage(c, reading, view, form.refusal?.status);
    },
  );
});
