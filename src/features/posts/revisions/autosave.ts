import { and, desc, eq } from "drizzle-orm";
import type * as z from "zod";
import { type Revision, revisions } from "../../../../drizzle/revisions.ts";
import type { Actor } from "../../../core/access/permissions.ts";
import type { App } from "../../../core/app.ts";
import { changeSite } from "../../../core/change.ts";
import type { Database } from "../../../core/database/index.ts";
import { requireCategories } from "../../terms/choices.ts";
import { isReworded, isUntouched } from "../edits.ts";
import { editablePost, type FullPost } from "../queries.ts";
import { revisePost, StaleSave } from "../revise.ts";
import type { autosaveInput } from "../schemas.ts";
import { detailsColumn, differingDetails } from "./details.ts";
import { autosavesOf, storeAutosave } from "./store.ts";

export const AUTOSAVE_OUTCOMES = ["draft", "aside", "conflict"] as const;

interface Autosaved extends Pick<FullPost, "version" | "slug"> {
  outcome: (typeof AUTOSAVE_OUTCOMES)[number];
  /** As it is now stored. */
  post: FullPost;
}

/** A draft is simply saved. Edits of a published post, or from a stale editor, are kept aside for their writer. */
export async function autosave(
  app: App,
  user: Actor,
  id: number,
  { tab, version, details = {}, ...typed }: z.output<typeof autosaveInput>,
): Promise<Autosaved> {
  const post = await editablePost(app.db, user, id);
  await requireCategories(app.db, user, details.categories);
  const body = isUntouched(post.body, typed.body) ? post.body : typed.body;
  const words = { ...typed, body, title: typed.title || post.title, summary: typed.summary ?? post.summary };
  if (post.status === "draft") {
    try {
      // If this editor has an autosave from a conflict, it now replaces someone's later save, which must stay as a
      // revision.
      const forceRevision = (await app.db.$count(revisions, and(autosavesOf(user, id), eq(revisions.tab, tab)))) > 0;
      const saved = await revisePost(app, user, id, { ...words, ...details, version }, { tab, forceRevision });
      return { post: saved, slug: saved.slug, version: saved.version, outcome: "draft" };
    } catch (error) {
      if (!(error instanceof StaleSave)) throw error;
    }
  }
  await changeSite(app, async (change) => {
    change.record({ type: "autosave.stored", id });
    const edits = { ...words, details: detailsColumn(differingDetails(post, details, change)) };
    await storeAutosave(change, user, id, tab, edits);
  });
  return {
    post,
    slug: post.slug,
    version,
    outcome: post.status === "draft" || version !== post.version ? "conflict" : "aside",
  };
}

/** This person's autosaves that say something other than the post does, newest first. */
export async function unsavedWords(db: Database, user: Actor, post: FullPost): Promise<Revision[]> {
  const rows = await db.select().from(revisions).where(autosavesOf(user, post.id)).orderBy(desc(revisions.id));
  return rows.filter((row) => row.details !== null || isReworded(post, row));
}

export async function discardAutosave(db: Database, user: Actor, postId: number, id: number): Promise<void> {
  await editablePost(db, user, postId);
  await db.delete(revisions).where(and(autosavesOf(user, postId), eq(revisions.id, id)));
}
