import { Hono } from "hono";
import { isVisible } from "../../../drizzle/posts.ts";
import { may, type SignedIn } from "../../core/access/permissions.ts";
import { type AdminContext, adminPage } from "../../core/admin/page.tsx";
import { Confirmation, PageHeading, Tabs } from "../../core/admin/parts.tsx";
import { pageCount, pageNumber, pageWindow } from "../../core/api/paging.ts";
import { seeOther } from "../../core/http/flash.ts";
import { parseValues } from "../../core/http/form-values.ts";
import { submit } from "../../core/http/forms.ts";
import { editPath, ID, idOf, withQuery } from "../../core/http/paths.ts";
import { smtpLack } from "../../core/mail.ts";
import { counted } from "../../core/text/words.ts";
import { Field, type Form } from "../../core/ui/form.tsx";
import { Pager } from "../../core/ui/pager.tsx";
import { controlNewsletter, sendNewsletter } from "../../features/newsletter/newsletters.ts";
import { newsletterPath } from "../../features/newsletter/offer.tsx";
import { listTrouble, progressOf } from "../../features/newsletter/progress.ts";
import { newsletterOf } from "../../features/newsletter/store.ts";
import { MailNotice, NEWSLETTERS, Standing, TroubleList } from "../../features/newsletter/views.tsx";
import { countActiveSubscribers } from "../../features/subscribers/store.ts";
import { testRequest } from "./api.ts";
import { mailablePost, previewMail, sendTestMail } from "./previews.ts";

/** A mail has inline styles, which the site's own policy forbids. This one allows those, and no script. */
const PREVIEW_POLICY =
  "default-src 'none'; style-src 'unsafe-inline'; img-src 'self' https:; frame-ancestors 'self'; form-action 'none'; base-uri 'none'";

async function newsletterPage(c: AdminContext, form: Form): Promise<Response> {
  const { app } = c.env;
  const { user } = c.var;
  const post = await mailablePost(app, user, idOf(c));
  const { page } = parseValues(pageNumber, c.req.query());
  const [site, newsletter, subscribers] = await Promise.all([
    app.site(),
    newsletterOf(app.db, post.id),
    countActiveSubscribers(app.db),
  ]);
  const progress = newsletter && (await progressOf(app.db, newsletter));
  const trouble =
    progress && may(user, "manage subscribers") ? await listTrouble(app, user, post.id, pageWindow(page)) : undefined;
  const path = newsletterPath(post);
  const lack = smtpLack(app);
  const showsText = c.req.query("as") === "text";
  const tabs = [
    { label: "HTML", href: path, current: !showsText },
    { label: "Plain text", href: `${path}?as=text`, current: showsText },
  ];
  return adminPage(
    c,
    { title: `Newsletter: ${post.title}`, form, section: NEWSLETTERS, script: "live.js" },
    <div class="newsletter">
      <PageHeading title={post.title}>
        <a href={editPath(post)}>Edit the post</a>
      </PageHeading>
      <MailNotice app={app} />
      <Standing {...{ site, post, progress, subscribers }} canSend={!lack} />
      {trouble && trouble.total > 0 && (
        <>
          <TroubleList trouble={trouble.items} />
          <Pager
            page={page}
            pages={pageCount(trouble.total)}
            href={(number) => withQuery(path, { page: number })}
            labels={["Previous", "Next"]}
          />
        </>
      )}
      <h2>The mail</h2>
      {!lack && (
        <form method="post" action={`${path}/test`} class="test-mail">
          <Field form={form} name="email" label="Send a test to" type="email" required />
          <button type="submit">Send test</button>
        </form>
      )}
      <div class="toolbar">
        <Tabs label="Form of the mail" tabs={tabs} />
      </div>
      <iframe
        title="The mail, from the post as it was last saved"
        src={`${path}/preview${showsText ? "?as=text" : ""}`}
      />
    </div>,
  );
}

const backTo = (c: AdminContext, message?: string): Response => seeOther(c, newsletterPath({ id: idOf(c) }), message);

const PATH = `/:id${ID}/newsletter`;

export const postNewsletterRoutes = new Hono<SignedIn>()
  .get(PATH, (c) => newsletterPage(c, { values: { email: c.var.user.email ?? "" } }))
  .get(`${PATH}/preview`, async (c) => {
    const { html = "", text } = await previewMail(c.env.app, c.var.user, idOf(c));
    c.header("Content-Security-Policy", PREVIEW_POLICY);
    return c.req.query("as") === "text" ? c.text(text) : c.html(html);
  })
  .post(`${PATH}/test`, (c) =>
    submit(
      c,
      async (values) => {
        const email = await sendTestMail(c.env.app, c.var.user, idOf(c), parseValues(testRequest, values).email);
        return backTo(c, `The mail server took a test for ${email}.`);
      },
      (form) => newsletterPage(c, form),
    ),
  )
  .get(`${PATH}/send`, async (c) => {
    const { app } = c.env;
    const post = await mailablePost(app, c.var.user, idOf(c));
    const audience = counted(await countActiveSubscribers(app.db), "subscriber");
    const path = newsletterPath(post);
    const isLive = isVisible(post, app.clock.now());
    return adminPage(
      c,
      { title: "Send", section: NEWSLETTERS },
      <Confirmation
        title={`Send “${post.title}” to ${audience}?`}
        action={`${path}/send`}
        button={isLive ? "Send now" : "Send when it appears"}
        back={path}
      >
        <MailNotice app={app} />
        <p>A post is sent once, and a mail that has gone cannot be taken back.</p>
      </Confirmation>,
    );
  })
  .post(`${PATH}/send`, async (c) => {
    await sendNewsletter(c.env.app, c.var.user, idOf(c));
    return backTo(c);
  })
  .post(`${PATH}/pause`, async (c) => {
    await controlNewsletter(c.env.app, c.var.user, idOf(c), "pause");
    return backTo(c);
  })
  .post(`${PATH}/resume`, async (c) => {
    await controlNewsletter(c.env.app, c.var.user, idOf(c), "resume");
    return backTo(c);
  })
  .get(`${PATH}/cancel`, async (c) => {
    const post = await mailablePost(c.env.app, c.var.user, idOf(c));
    const path = newsletterPath(post);
    return adminPage(
      c,
      { title: "Stop sending", section: NEWSLETTERS },
      <Confirmation
        title={`Stop sending “${post.title}”?`}
        action={`${path}/cancel`}
        button="Stop for good"
        back={path}
      >
        <p>Once anyone has had the post, it cannot be sent again, so the others will not get it.</p>
      </Confirmation>,
    );
  })
  .post(`${PATH}/cancel`, async (c) => {
    await controlNewsletter(c.env.app, c.var.user, idOf(c), "cancel");
    return backTo(c, "No more mails will go.");
  });
