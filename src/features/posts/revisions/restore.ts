import { and, eq, notInArray } from "drizzle-orm";
import { type Revision, revisions } from "../../../../drizzle/revisions.ts";
import type { Actor } from "../../../core/access/permissions.ts";
import type { App } from "../../../core/app.ts";
import { changeSite } from "../../../core/change.ts";
import { randomToken } from "../../../core/crypto.ts";
import { found, Refusal } from "../../../core/errors.ts";
import { isReworded } from "../edits.ts";
import { editablePost, type FullPost } from "../queries.ts";
import { revisePost } from "../revise.ts";
import { unsavedWords } from "./autosave.ts";
import { autosavesOf, MAX_AUTOSAVES, storeAutosave } from "./store.ts";

/** Puts a revision's words into the post at once. Those that it replaces become a revision, so it can be undone. */
export function restoreRevision(app: App, user: Actor, post: FullPost, revision: Revision): Promise<FullPost> {
  const { title, summary, format, body } = revision;
  const changes = { title, summary, format, body, version: post.version, minor: true };
  return revisePost(app, user, post.id, changes, { forceRevision: true });
}

/**
 * Keeps a revision's words beside the post, as a new autosave next to any others, and gives its id. There is none if
 * the post already has those words.
 */
export function reopenRevision(
  app: App,
  user: Actor,
  { id }: FullPost,
  revision: Revision,
): Promise<number | undefined> {
  const { title, summary, format, body } = revision;
  return changeSite(app, async (change) => {
    const { tx } = change;
    const post = await editablePost(tx, user, id);
    if (!isReworded(post, revision)) return undefined;
    const pending = await unsavedWords(tx, user, post);
    const fromEarlierClick = pending.find((edit) => !edit.details && !isReworded(edit, revision));
    if (fromEarlierClick) return fromEarlierClick.id;

    // One autosave too many pushes out the oldest, so that must be one which says nothing new.
    if (pending.length >= MAX_AUTOSAVES)
      throw new Refusal(
        409,
        `You already have ${MAX_AUTOSAVES} sets of edits to this ${post.type} that are not live. Discard one of them first.`,
      );
    await tx.delete(revisions).where(
      and(
        autosavesOf(user, id),
        notInArray(
          revisions.id,
          pending.map((edit) => edit.id),
        ),
      ),
    );

    const tab = randomToken();
    await storeAutosave(change, user, id, tab, { title, summary, format, body });
    change.record({ type: "autosave.stored", id });
    const [stored] = await tx
      .select({ id: revisions.id })
      .from(revisions)
      .where(and(autosavesOf(user, id), eq(revisions.tab, tab)));
    return found(stored).id;
  });
}
