import { Hono } from "hono";
import type { SignedIn } from "../../../core/access/permissions.ts";
import type { AdminContext } from "../../../core/admin/page.tsx";
import { Refusal } from "../../../core/errors.ts";
import { type FormValues, parseValues } from "../../../core/http/form-values.ts";
import { postedValues } from "../../../core/http/forms.ts";
import { ID, postPath } from "../../../core/http/paths.ts";
import type { FullPost } from "../queries.ts";
import { StaleSave } from "../revise.ts";
import { autosave } from "../revisions/autosave.ts";
import { autosaveInput, postDetails } from "../schemas.ts";
import type { Problem, Publishing, Saved } from "./editor-answers.ts";
import { editorValues, formTimeZone, postValues } from "./editor-form.ts";
import { Conflict, partsFor } from "./editor-parts.tsx";
import { publishingFor } from "./editor-publishing.tsx";
import {
  changesInForm,
  createFromForm,
  fieldErrors,
  finishSave,
  openPost,
  reviseFromForm,
  sparingBadDetails,
  timeZoneOf,
} from "./editor-saving.ts";

async function savedAnswer(c: AdminContext, values: FormValues, post: FullPost): Promise<Saved> {
  const { url, settings } = await c.env.app.site();
  const { slug = "", publishedAt = "" } = editorValues(post, formTimeZone(values, settings.timeZone));
  return {
    id: post.id,
    outcome: "stored",
    version: post.version,
    filled: { slug, publishedAt },
    isPublished: post.status === "published",
    url: url + postPath(post),
    pageTitle: `${post.title} – ${settings.title}`,
    parts: partsFor({ post, user: c.var.user, now: c.env.app.clock.now() }),
  };
}

async function beginDraft(c: AdminContext, values: FormValues): Promise<Saved> {
  const post = await createFromForm(c, { ...values, title: values.title?.trim() || "Untitled", status: "draft" });
  // A repeated request gets the post as it is now, but these words were based on version 1.
  return { ...(await savedAnswer(c, values, post)), version: 1 };
}

async function autosaveForm(c: AdminContext, typed: FormValues): Promise<Saved> {
  const opened = await openPost(c);
  const { post, outcome, version } = await autosave(c.env.app, c.var.user, opened.id, {
    ...parseValues(autosaveInput.omit({ details: true }), { ...typed, tab: typed.formKey }),
    details: parseValues(postDetails, postValues(typed, await timeZoneOf(c), opened)),
  });
  return { ...(await savedAnswer(c, typed, post)), version, outcome: outcome === "draft" ? "stored" : outcome };
}

async function saveForm(c: AdminContext, values: FormValues): Promise<Saved> {
  const before = await openPost(c);
  const post = await reviseFromForm(c, values, before);
  return { ...(await savedAnswer(c, values, post)), message: await finishSave(c, values, post, before) };
}

async function askToPublish(c: AdminContext, values: FormValues): Promise<Publishing> {
  const post = await openPost(c);
  return publishingFor(c.env.app, c.var.user, post, await changesInForm(c, values, post));
}

async function problemOf(c: AdminContext, refusal: Refusal): Promise<Problem> {
  const errors = Object.entries(fieldErrors(refusal)).map(([field, detail]) => ({ field, detail }));
  const post = refusal instanceof StaleSave ? await openPost(c) : undefined;
  const conflict = post && { version: post.version, html: String(<Conflict post={post} />) };
  return { detail: refusal.message, errors, conflict };
}

function asJson(act: (c: AdminContext, values: FormValues) => Promise<Saved | Publishing>) {
  return async (c: AdminContext): Promise<Response> => {
    try {
      return c.json(await act(c, await postedValues(c)));
    } catch (error) {
      if (!(error instanceof Refusal) || error.status >= 500) throw error;
      return c.json(await problemOf(c, error), error.status);
    }
  };
}

/** The editor's script sends the same fields as its form would, and gets JSON in place of a new page. */
export const editorRequests = new Hono<SignedIn>()
  .post(
    "/autosave",
    asJson((c, values) => sparingBadDetails(values, (rest) => beginDraft(c, rest))),
  )
  .post(
    `/:id${ID}/autosave`,
    asJson((c, values) => sparingBadDetails(values, (rest) => autosaveForm(c, rest))),
  )
  .post(`/:id${ID}/save`, asJson(saveForm))
  .post(`/:id${ID}/publishing`, asJson(askToPublish));
