import type { AdminContext } from "../../../core/admin/page.tsx";
import { Refusal } from "../../../core/errors.ts";
import { type FormValues, parseValues } from "../../../core/http/form-values.ts";
import { idOf } from "../../../core/http/paths.ts";
import { dropScheduledNewsletter, sendAsChosen } from "../../newsletter/offer.tsx";
import { requireCategories } from "../../terms/choices.ts";
import { createPost } from "../create.ts";
import { editablePost, type FullPost } from "../queries.ts";
import { revisePost } from "../revise.ts";
import { type PostChanges, postChanges, postDetails, postInput } from "../schemas.ts";
import type { FieldErrors } from "./editor-answers.ts";
import { postValues } from "./editor-form.ts";
import { statusLabel } from "./labels.ts";

export const openPost = (c: AdminContext): Promise<FullPost> => editablePost(c.env.app.db, c.var.user, idOf(c));

export const timeZoneOf = async (c: AdminContext): Promise<string> => (await c.env.app.site()).settings.timeZone;

export async function createFromForm(c: AdminContext, values: FormValues): Promise<FullPost> {
  const input = parseValues(postInput, postValues(values, await timeZoneOf(c)));
  await requireCategories(c.env.app.db, c.var.user, input.categories);
  return createPost(c.env.app, c.var.user, input, values.formKey);
}

export async function changesInForm(c: AdminContext, values: FormValues, post: FullPost): Promise<PostChanges> {
  const changes = parseValues(postChanges, postValues(values, await timeZoneOf(c), post));
  await requireCategories(c.env.app.db, c.var.user, changes.categories);
  return changes;
}

export async function reviseFromForm(c: AdminContext, values: FormValues, post: FullPost): Promise<FullPost> {
  const options = { tab: values.formKey, forceRevision: values.overwrites === "true" };
  const changes = await changesInForm(c, values, post);
  if (values.newsletter === "false") await dropScheduledNewsletter(c.env.app, c.var.user, post.id);
  return revisePost(c.env.app, c.var.user, post.id, changes, options);
}

/** Does what was chosen for this one save, and says what has happened. */
export async function finishSave(
  c: AdminContext,
  values: FormValues,
  post: FullPost,
  before?: FullPost,
): Promise<string> {
  const { app } = c.env;
  const isMailed = post.status === "published" && values.newsletter === "true";
  const mailed = isMailed ? await sendAsChosen(app, c.var.user, post.id) : "";
  return `${savedMessage(post, before, app.clock.now())} ${mailed}`.trim();
}

function savedMessage(post: FullPost, before: FullPost | undefined, now: number): string {
  if (post.status === "draft") return before?.status === "published" ? "Unpublished." : "Draft saved.";
  const label = statusLabel(post, now);
  return before && statusLabel(before, now) === label ? "Updated." : `${label}.`;
}

/** An error in one item of a list, like `tags.2`, belongs to the list. */
export const fieldErrors = ({ fields }: Refusal): FieldErrors =>
  Object.fromEntries(Object.entries(fields).map(([path, reason]) => [path.replace(/\..*/, ""), reason]));

/** A mistake in the side panel must not keep the text from being saved, so this saves again without that field. */
export async function sparingBadDetails<Result>(
  values: FormValues,
  save: (values: FormValues) => Promise<Result>,
): Promise<Result & { errors: FieldErrors }> {
  try {
    return { ...(await save(values)), errors: {} };
  } catch (error) {
    const errors = error instanceof Refusal ? fieldErrors(error) : {};
    const bad = Object.keys(errors)
      .filter((name) => name in postDetails.shape)
      .flatMap((name) => (name === "categories" ? [name, "newCategory"] : name))
      .filter((name) => values[name] !== undefined);
    if (bad.length === 0) throw error;
    const rest = Object.fromEntries(Object.entries(values).filter(([name]) => !bad.includes(name)));
    const result = await sparingBadDetails(rest, save);
    return { ...result, errors: { ...errors, ...result.errors } };
  }
}
