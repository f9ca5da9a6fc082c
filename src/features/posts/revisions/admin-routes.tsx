import { Hono } from "hono";
import type { SignedIn } from "../../../core/access/permissions.ts";
import { type AdminContext, adminPage } from "../../../core/admin/page.tsx";
import { seeOther } from "../../../core/http/flash.ts";
import { editPath, ID, idOf } from "../../../core/http/paths.ts";
import { editsLabel, listPath } from "../admin/labels.ts";
import { discardAutosave } from "./autosave.ts";
import { asShown, compare } from "./compare.ts";
import { findRevision, listRevisions, versionAfter, writerName } from "./history.ts";
import { discardEdits, pendingEdits } from "./pending.ts";
import { reopenRevision, restoreRevision } from "./restore.ts";
import { presentVersion } from "./store.ts";
import { autosavePath, PendingEdits, RevisionList, RevisionPage } from "./views.tsx";

const revisionOf = (c: AdminContext): number => Number(c.req.param("revision"));

export const revisionRoutes = new Hono<SignedIn>()
  .get(`/:id${ID}/revisions`, async (c) => {
    const { app } = c.env;
    const { post, entries } = await listRevisions(app.db, c.var.user, idOf(c));
    const [site, writer] = await Promise.all([app.site(), writerName(app.db, presentVersion(post))]);
    return adminPage(
      c,
      { title: "Revisions", section: listPath(post.type) },
      <RevisionList {...{ site, post, writer, entries }} />,
    );
  })
  .get(`/:id${ID}/revisions/:revision${ID}`, async (c) => {
    const { app } = c.env;
    const { post, revision } = await findRevision(app.db, c.var.user, idOf(c), revisionOf(c));
    const [site, writer, next] = await Promise.all([
      app.site(),
      writerName(app.db, revision),
      versionAfter(app.db, post, revision),
    ]);
    const comparison = compare(await asShown(app, post, revision), await asShown(app, post, next));
    return adminPage(
      c,
      { title: "Revision", section: listPath(post.type) },
      <RevisionPage {...{ site, post, revision, writer, comparison }} />,
    );
  })
  .post(`/:id${ID}/revisions/:revision${ID}/restore`, async (c) => {
    const { app } = c.env;
    const { user } = c.var;
    const { post, revision } = await findRevision(app.db, user, idOf(c), revisionOf(c));
    if (post.status === "draft") {
      await restoreRevision(app, user, post, revision);
      return seeOther(c, editPath(post), "Restored. The text that it replaced is among the revisions.");
    }
    const autosaveId = await reopenRevision(app, user, post, revision);
    return autosaveId
      ? seeOther(c, autosavePath(post, autosaveId), "This is the earlier version.")
      : seeOther(c, editPath(post), `That version is the same as the ${post.type}.`);
  })
  .get(`/:id${ID}/edits`, async (c) => {
    const { app } = c.env;
    const { post, edits } = await pendingEdits(app.db, c.var.user, idOf(c));
    const present = await asShown(app, post, post);
    const compared = [];
    for (const edit of edits) compared.push({ ...edit, comparison: compare(present, await asShown(app, post, edit)) });
    return adminPage(
      c,
      { title: editsLabel(post), section: listPath(post.type) },
      <PendingEdits site={await app.site()} post={post} edits={compared} />,
    );
  })
  .post(`/:id${ID}/edits/discard`, async (c) => {
    const post = await discardEdits(c.env.app.db, c.var.user, idOf(c));
    return seeOther(c, editPath(post), "The edits were discarded.");
  })
  .post(`/:id${ID}/autosaves/:revision${ID}/discard`, async (c) => {
    await discardAutosave(c.env.app.db, c.var.user, idOf(c), revisionOf(c));
    return seeOther(c, editPath({ id: idOf(c) }), "The edits were discarded.");
  });
