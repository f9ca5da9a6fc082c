import type { Revision } from "../../../../drizzle/revisions.ts";
import { authorize, may } from "../../../core/access/permissions.ts";
import { type AdminContext, adminPage } from "../../../core/admin/page.tsx";
import type { App } from "../../../core/app.ts";
import { Refusal } from "../../../core/errors.ts";
import type { FormValues } from "../../../core/http/form-values.ts";
import { parseValues } from "../../../core/http/form-values.ts";
import { editorPolicy } from "../../../core/http/security-headers.ts";
import type { Form } from "../../../core/ui/form.tsx";
import { listWriters } from "../../accounts/people/people.ts";
import { imageChoices } from "../../media/image-field.tsx";
import { newsletterOffer } from "../../newsletter/offer.tsx";
import { categoryChoices } from "../../terms/choices.ts";
import { renderWriting } from "../content.ts";
import type { FullPost } from "../queries.ts";
import { StaleSave } from "../revise.ts";
import { unsavedWords } from "../revisions/autosave.ts";
import { DiscardForm, OpenedNotice, UnsavedNotice } from "../revisions/unsaved.tsx";
import { renderRequest } from "../schemas.ts";
import { Editor } from "./editor.tsx";
import { autosaveValues } from "./editor-form.ts";
import type { Choices } from "./editor-panel.tsx";
import { listPath } from "./labels.ts";

async function choicesFor(c: AdminContext, values: FormValues, post?: FullPost): Promise<Choices> {
  const { app } = c.env;
  const editsAll = may(c.var.user, "edit all content");
  const [categories, writers, images] = await Promise.all([
    categoryChoices(app, c.var.user),
    editsAll ? listWriters(app.db, post?.authorId) : [],
    imageChoices(app.db, values.featuredImageId),
  ]);
  return { categories, mayAddCategory: editsAll, writers, images };
}

/** A body that the renderer refuses has none: saving it says what is wrong. */
async function warningsFor(app: App, values: FormValues): Promise<string[]> {
  if (!values.body) return [];
  try {
    return (await renderWriting(app, parseValues(renderRequest, values))).warnings;
  } catch (error) {
    if (error instanceof Refusal && error.status === 422) return [];
    throw error;
  }
}

/** A link names an autosave, and a reloaded editor its tab. A tab's edits are only offered once the post has moved on. */
function autosaveToOpen(c: AdminContext, autosaves: Revision[], post?: FullPost): Revision | undefined {
  const { autosave, tab, version } = c.req.query();
  const isCurrent = version === String(post?.version);
  return autosaves.find((each) => String(each.id) === autosave || (isCurrent && each.tab === tab));
}

export async function editorPage(c: AdminContext, typed: Form, post?: FullPost): Promise<Response> {
  const { app } = c.env;
  const { user } = c.var;
  const type = typed.values.type === "page" ? "page" : "post";
  authorize(user, type === "page" && !post ? "edit all content" : "write own posts");
  const [site, autosaves] = await Promise.all([app.site(), post ? unsavedWords(app.db, user, post) : []]);

  const values = { ...typed.values };
  const conflict = typed.refusal instanceof StaleSave;
  // The page shows both texts, so the form gets the present version, and the next save replaces the other text.
  if (conflict)
    Object.assign(values, { version: String(post?.version), staleVersion: values.version, overwrites: "true" });
  const opened = autosaveToOpen(c, autosaves, post);
  if (opened) Object.assign(values, autosaveValues(opened, site.settings.timeZone));
  const others = autosaves.filter(({ tab }) => tab !== values.formKey);

  const form = { ...typed, values };
  const [choices, warnings, offer] = await Promise.all([
    choicesFor(c, values, post),
    warningsFor(app, values),
    type === "post" ? newsletterOffer(app, user, post) : undefined,
  ]);
  const notices = (
    <>
      {opened && post && <OpenedNotice post={post} />}
      {others.map((autosave) => (
        <UnsavedNotice site={site} autosave={autosave} />
      ))}
    </>
  );
  c.header("Content-Security-Policy", editorPolicy(site.settings));
  return adminPage(
    c,
    { title: post?.title ?? `New ${type}`, form, section: listPath(type), script: "editor.js" },
    <>
      <Editor
        {...{ form, site, post, user, choices, offer, conflict, notices, warnings }}
        showsAutosave={opened !== undefined}
        now={app.clock.now()}
      />
      {others.map((autosave) => (
        <DiscardForm autosave={autosave} />
      ))}
    </>,
  );
}
