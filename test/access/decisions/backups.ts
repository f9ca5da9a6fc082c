import { allow, OWNERS } from "../decide.ts";

/** Whole, and with no job under way. Some tests hold the jobs back, so this runs its own. */
async function backup(site) {
  await site.sql("delete from jobs");
  await site.owner.call("POST /backups");
  await site.deliverJobs();
  return { key: (await site.owner.call("GET /backups")).items[0].id };
}

const idle = (site) => site.sql("delete from jobs").then(() => ({}));

export default {
  "GET /admin/backups": allow(OWNERS),
  "POST /admin/backups": allow(OWNERS, idle),
  "POST /admin/backups/off": allow(OWNERS),
  "POST /admin/backups/on": allow(OWNERS),
  "GET /admin/backups/:key": allow(OWNERS, backup),
  "GET /admin/backups/:key/restore": allow(OWNERS, backup),
  "GET /admin/backups/:key/delete": allow(OWNERS, backup),
  "GET /api/v1/backups": allow(OWNERS),
  "GET /api/v1/backups/:key/zip": allow(OWNERS, backup),
  "POST /admin/backups/:key/restore": allow(OWNERS, backup),
  "POST /admin/backups/:key/delete": allow(OWNERS, backup),
  "POST /api/v1/backups": allow(OWNERS, idle),
  "PUT /api/v1/backups/schedule": allow(OWNERS, { send: { nightly: false } }),
  "POST /api/v1/backups/:key/restore": allow(OWNERS, backup),
  "DELETE /api/v1/backups/:key": allow(OWNERS, backup),
};
