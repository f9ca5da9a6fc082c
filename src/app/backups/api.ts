import * as z from "zod";
import { endpoint, isoTime } from "../../core/api/endpoint.ts";
import { listOf, whole } from "../../core/api/paging.ts";
import type { AnyContext } from "../../core/app.ts";
import { downloadBackup } from "./download.ts";
import { backUpNow, deleteBackup, listBackups, restoreBackup, switchNightlyBackups } from "./manage.ts";
import type { Work } from "./state.ts";

const schedule = z.object({ nightly: z.boolean().describe("Whether a backup is made every night.") });

const backupAnswer = z.object({
  id: z.string(),
  startedAt: isoTime,
  nightly: z.boolean().describe("False if an owner asked for it."),
  earlier: z.boolean().describe("Whether it is of another database that used this bucket. Those are never pruned."),
  title: z.string().describe("The site's, at the time."),
  posts: z.int(),
  comments: z.int(),
  missing: z.int().describe("How many images, files and themes the site listed and the bucket has lost."),
  bytes: z.int().describe("Of its zip."),
});

const workAnswer = z
  .object({
    id: z.string().describe("The backup's."),
    progress: z.number().describe("From 0 to 1."),
    cause: z.string().describe("Why the last attempt failed, if one has."),
    failedAt: isoTime.nullable(),
  })
  .nullable();

const reportAnswer = z.object({
  id: z.string(),
  added: z.record(z.string(), z.int()).describe("By kind."),
  skipped: z.int(),
  notes: z.array(z.string()),
});

const overviewAnswer = listOf(backupAnswer).extend({
  ...schedule.shape,
  backingUp: workAnswer,
  restoring: workAnswer,
  restored: reportAnswer.nullable().describe("What the last restore that finished has done."),
});

const workOf = (work?: Work<{ id: string; share?: number }>): z.input<typeof workAnswer> =>
  work ? { ...work, id: work.data.id, progress: work.data.share ?? 0 } : null;

const idIn = (c: AnyContext): string => c.req.param("key") ?? "";

export const backupEndpoints = [
  endpoint(
    { route: "GET /backups", summary: "List the backups, and what is under way", answer: overviewAnswer },
    async ({ app, user }) => {
      const { own, earlier, isOn, backup, restore, report = null } = await listBackups(app, user);
      const items = [...own, ...earlier].map((each) => ({
        ...each,
        nightly: each.isNightly,
        earlier: !own.includes(each),
      }));
      return {
        ...whole(items),
        nightly: isOn,
        backingUp: workOf(backup),
        restoring: workOf(restore),
        restored: report,
      };
    },
  ),
  endpoint({ route: "POST /backups", summary: "Start a backup" }, ({ app, user }) => backUpNow(app, user)),
  endpoint(
    { route: "PUT /backups/schedule", summary: "Switch nightly backups on or off", body: schedule },
    ({ app, user, body }) => switchNightlyBackups(app, user, body.nightly),
  ),
  endpoint(
    {
      route: "GET /backups/:key/zip",
      summary: "Download a backup as an export",
      query: z.object({ passwords: z.boolean().default(false).describe("Adds password hashes to people.") }),
      download: "application/zip",
    },
    ({ c, app, user, query }) => downloadBackup(app, user, { id: idIn(c), ...query }, c.req.raw),
  ),
  endpoint({ route: "POST /backups/:key/restore", summary: "Start to restore a backup" }, ({ c, app, user }) =>
    restoreBackup(app, user, idIn(c)),
  ),
  endpoint({ route: "DELETE /backups/:key", summary: "Delete a backup" }, ({ c, app, user }) =>
    deleteBackup(app, user, idIn(c)),
  ),
];
