import * as z from "zod";
import { BODY_FORMATS } from "../../../../drizzle/posts.ts";
import { endpoint, isoTime } from "../../../core/api/endpoint.ts";
import { listOf, whole } from "../../../core/api/paging.ts";
import type { AnyContext } from "../../../core/app.ts";
import { postAnswer, postJson } from "../json.ts";
import { autosaveInput } from "../schemas.ts";
import { AUTOSAVE_OUTCOMES, autosave } from "./autosave.ts";
import { changedDetails } from "./details.ts";
import { findRevision, listRevisions, writerName } from "./history.ts";
import { discardEdits, pendingEdits } from "./pending.ts";
import { restoreRevision } from "./restore.ts";

const entryAnswer = z.object({ id: z.int(), title: z.string(), writer: z.string(), writtenAt: isoTime });
const wordsAnswer = entryAnswer.extend({ summary: z.string(), format: z.enum(BODY_FORMATS), body: z.string() });
const revisionId = (c: AnyContext): number => Number(c.req.param("revisionId"));

export const revisionEndpoints = [
  endpoint(
    {
      route: "PUT /posts/:id/autosave",
      summary: "Save a draft's words, or keep them aside if the post is published or has moved on",
      body: autosaveInput,
      answer: z.object({ outcome: z.enum(AUTOSAVE_OUTCOMES), version: z.int(), slug: z.string() }),
    },
    ({ app, user, id, body }) => autosave(app, user, id, body),
  ),
  endpoint(
    {
      route: "GET /posts/:id/revisions",
      summary: "List a post's earlier versions, newest first",
      answer: listOf(entryAnswer),
    },
    async ({ app, user, id }) => whole((await listRevisions(app.db, user, id)).entries),
  ),
  endpoint(
    {
      route: "GET /posts/:id/revisions/:revisionId",
      summary: "Read an earlier version",
      answer: wordsAnswer,
    },
    async ({ c, app, user, id }) => {
      const { revision } = await findRevision(app.db, user, id, revisionId(c));
      return { ...revision, writer: await writerName(app.db, revision) };
    },
  ),
  endpoint(
    {
      route: "POST /posts/:id/revisions/:revisionId/restore",
      summary: "Restore an earlier version. A published post changes at once",
      answer: postAnswer,
    },
    async ({ c, app, user, id }) => {
      const { post, revision } = await findRevision(app.db, user, id, revisionId(c));
      return postJson(await app.site(), await restoreRevision(app, user, post, revision));
    },
  ),
  endpoint(
    {
      route: "GET /posts/:id/edits",
      summary: "List your autosaved edits that are not in the post, newest first",
      answer: listOf(
        wordsAnswer
          .omit({ writer: true })
          .extend({ details: z.record(z.string(), z.unknown()).describe("The other fields that it changes.") }),
      ),
    },
    async ({ app, user, id }) => {
      const { edits } = await pendingEdits(app.db, user, id);
      return whole(edits.map((edit) => ({ ...edit, details: changedDetails(edit) })));
    },
  ),
  endpoint(
    { route: "DELETE /posts/:id/edits", summary: "Discard your edits that are not in the post" },
    ({ app, user, id }) => discardEdits(app.db, user, id),
  ),
];
