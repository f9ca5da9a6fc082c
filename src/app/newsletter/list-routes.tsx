import { Hono } from "hono";
import type { JSX } from "hono/jsx/jsx-runtime";
import { authorize, may, type SignedIn } from "../../core/access/permissions.ts";
import { type AdminContext, adminPage } from "../../core/admin/page.tsx";
import { PageHeading } from "../../core/admin/parts.tsx";
import { pageCount, pageNumber, pageWindow } from "../../core/api/paging.ts";
import { seeOther } from "../../core/http/flash.ts";
import { parseValues } from "../../core/http/form-values.ts";
import { submit } from "../../core/http/forms.ts";
import { withQuery } from "../../core/http/paths.ts";
import { counted } from "../../core/text/words.ts";
import { BLANK_FORM, Field, type Form, formOf, Submit, TextArea } from "../../core/ui/form.tsx";
import { Pager } from "../../core/ui/pager.tsx";
import { listNewsletters } from "../../features/newsletter/progress.ts";
import { MailNotice, NEWSLETTERS, NewsletterItem } from "../../features/newsletter/views.tsx";
import { changeSettings } from "../../features/settings/manage.ts";
import { settingsChanges } from "../../features/settings/schemas.ts";

const mailSettings = settingsChanges.pick({ newsletterRate: true, newsletterReplyTo: true, newsletterFooter: true });

function MailSettings({ form, sender }: { form: Form; sender?: string }): JSX.Element {
  return (
    <form method="post" action={NEWSLETTERS} class="narrow">
      <h2>Settings</h2>
      <Field
        form={form}
        name="newsletterReplyTo"
        label="Replies go to"
        type="email"
        hint={`Leave it empty for the sender's address${sender ? `, ${sender}` : ""}.`}
      />
      <TextArea
        form={form}
        name="newsletterFooter"
        label="Last lines of each mail"
        rows={2}
        hint="Some countries require the sender's postal address here."
      />
      <Field
        form={form}
        name="newsletterRate"
        label="Mails a minute"
        type="number"
        hint="Keep it within your provider's limit. It applies at once, also to a send that is under way."
      />
      <Submit>Save settings</Submit>
    </form>
  );
}

async function listPage(c: AdminContext, typed: Form): Promise<Response> {
  const { app } = c.env;
  const { user } = c.var;
  const { page } = parseValues(pageNumber, c.req.query());
  const [site, list] = await Promise.all([app.site(), listNewsletters(app, user, pageWindow(page))]);
  const form = { ...typed, values: { ...formOf(site.settings).values, ...typed.values } };
  return adminPage(
    c,
    { title: "Newsletters", form },
    <>
      <PageHeading title="Newsletters" />
      <MailNotice app={app} />
      <p class="total">
        {list.total > 0
          ? counted(list.total, "newsletter")
          : "No post has been sent yet. When you publish one, you can also send it to your subscribers."}
      </p>
      <ul class="rows">
        {list.items.map((item) => (
          <NewsletterItem site={site} item={item} />
        ))}
      </ul>
      <Pager page={page} pages={pageCount(list.total)} href={(number) => withQuery(NEWSLETTERS, { page: number })} />
      {may(user, "manage the site") && <MailSettings form={form} sender={app.env.MAIL_FROM} />}
    </>,
  );
}

export const newsletterListRoutes = new Hono<SignedIn>()
  .get("/", (c) => listPage(c, BLANK_FORM))
  .post("/", (c) => {
    authorize(c.var.user, "manage the site");
    return submit(
      c,
      async (values) => {
        await changeSettings(c.env.app, c.var.user, parseValues(mailSettings, values));
        return seeOther(c, NEWSLETTERS, "Settings saved.");
      },
      (form) => listPage(c, form),
    );
  });
