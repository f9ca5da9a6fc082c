import { Hono } from "hono";
import type { Child } from "hono/jsx";
import type { SignedIn } from "../../core/access/permissions.ts";
import { type AdminContext, adminPage } from "../../core/admin/page.tsx";
import { seeOther } from "../../core/http/flash.ts";
import type { Site } from "../../core/site.ts";
import { isNewSite } from "../transfer/import/welcome.ts";
import { BackupPage, DeletePage, RestorePage } from "./backup-pages.tsx";
import { ListPage } from "./list-page.tsx";
import { backUpNow, deleteBackup, findBackup, listBackups, restoreBackup, switchNightlyBackups } from "./manage.ts";
import { BACKUPS_PAGE } from "./paths.ts";
import type { Contents } from "./store.ts";

type Draw = (props: { site: Site; backup: Contents }) => Child | Promise<Child>;

async function pageOfOne(c: AdminContext, title: string, draw: Draw): Promise<Response> {
  const { app } = c.env;
  const [site, backup] = await Promise.all([app.site(), findBackup(app, c.var.user, c.req.param("key") ?? "")]);
  return adminPage(c, { title }, await draw({ site, backup }));
}

async function switched(c: AdminContext, isOn: boolean): Promise<Response> {
  await switchNightlyBackups(c.env.app, c.var.user, isOn);
  return seeOther(c, BACKUPS_PAGE, `Nightly backups are ${isOn ? "on" : "off"}.`);
}

export const backupRoutes = new Hono<SignedIn>()
  .get("/", async (c) => {
    const { app } = c.env;
    const [site, overview] = await Promise.all([app.site(), listBackups(app, c.var.user)]);
    const page = <ListPage site={site} overview={overview} now={app.clock.now()} />;
    return adminPage(c, { title: "Backups", script: "live.js" }, page);
  })
  .post("/", async (c) => {
    await backUpNow(c.env.app, c.var.user);
    return seeOther(c, BACKUPS_PAGE);
  })
  .post("/on", (c) => switched(c, true))
  .post("/off", (c) => switched(c, false))
  .get("/:key", (c) => pageOfOne(c, "Backup", (props) => <BackupPage {...props} />))
  .get("/:key/restore", (c) =>
    pageOfOne(c, "Restore", async (props) => <RestorePage {...props} isNewSite={await isNewSite(c.env.app.db)} />),
  )
  .post("/:key/restore", async (c) => {
    await restoreBackup(c.env.app, c.var.user, c.req.param("key"));
    return seeOther(c, BACKUPS_PAGE);
  })
  .get("/:key/delete", (c) => pageOfOne(c, "Delete", (props) => <DeletePage {...props} />))
  .post("/:key/delete", async (c) => {
    await deleteBackup(c.env.app, c.var.user, c.req.param("key"));
    return seeOther(c, BACKUPS_PAGE, "The backup was deleted.");
  });
