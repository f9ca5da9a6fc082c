import { Hono } from "hono";
import type { Open, SignedIn } from "../../core/access/permissions.ts";
import { adminPage } from "../../core/admin/page.tsx";
import { PageHeading } from "../../core/admin/parts.tsx";
import type { AnyContext } from "../../core/app.ts";
import { parseValues } from "../../core/http/form-values.ts";
import { postedValues } from "../../core/http/forms.ts";
import { editPath, ID, idOf } from "../../core/http/paths.ts";
import { Field } from "../../core/ui/form.tsx";
import { postValues } from "../../features/posts/admin/editor-form.ts";
import type { Article } from "../../features/posts/article.ts";
import { makePreviewLink, sharedPost } from "../../features/posts/preview/links.ts";
import { unsavedArticle } from "../../features/posts/preview/unsaved.ts";
import { postInput } from "../../features/posts/schemas.ts";
import { RenderWarnings } from "../../features/posts/views/warnings.tsx";
import { liveReading } from "./cached.ts";
import { personalPage } from "./draw.ts";
import { articleView } from "./post.tsx";

async function previewPage(c: AnyContext, post: Article & { warnings?: string[] }): Promise<Response> {
  const { app } = c.env;
  const site = await app.site();
  const reading = liveReading(app, site);
  const { details, content } = await articleView(reading, post);
  const title = site.words.t("post.previewTitle", { title: post.title });
  const banner = (
    <div class="preview-banner">
      <p class="notice">{site.words.t("post.previewNotice")}</p>
      {post.warnings && (
        <div lang="en" dir="ltr">
          <RenderWarnings warnings={post.warnings} />
        </div>
      )}
    </div>
  );
  const view = { details: { title, stylesheets: details.stylesheets }, content, banner: String(banner) };
  return personalPage(c, reading, view);
}

export const sharedPreviewRoutes = new Hono<Open>().get("/:token", async (c) =>
  previewPage(c, await sharedPost(c.env.app, c.req.param("token"))),
);

export const previewRoutes = new Hono<SignedIn>()
  .post("/preview", async (c) => {
    const { app } = c.env;
    const values = postValues(await postedValues(c), (await app.site()).settings.timeZone);
    const input = parseValues(postInput, { ...values, title: values.title?.trim() || "Untitled" });
    return previewPage(c, await unsavedArticle(app, c.var.user, input));
  })
  .get(`/:id${ID}/share`, async (c) => {
    const { url } = await makePreviewLink(c.env.app, c.var.user, idOf(c));
    const hint = "For a week, anyone with this link sees the post as it was last saved. They need no account.";
    return adminPage(
      c,
      { title: "Share a preview" },
      <div class="narrow">
        <PageHeading title="Share a preview" />
        <Field form={{ values: { url } }} name="url" label="Preview link" hint={hint} readonly />
        <p class="actions">
          <a class="button" href={url}>
            Open it
          </a>
          <a href={editPath({ id: idOf(c) })}>Back to the editor</a>
        </p>
      </div>,
    );
  });
