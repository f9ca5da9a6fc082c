import type { JSX } from "hono/jsx/jsx-runtime";
import { type Actor, may } from "../../core/access/permissions.ts";
import type { App } from "../../core/app.ts";
import { DAY } from "../../core/time.ts";
import { Time } from "../../core/ui/time.tsx";
import { KEPT_DAYS } from "./calendar.ts";
import { BACKUPS_PAGE, backupPath } from "./paths.ts";
import { readState } from "./state.ts";
import { readStock } from "./store.ts";

/** For the dashboard: tells the owner of a new site that its bucket holds an earlier one, until they have restored it. */
export async function foundBackupsNotice(app: App, user: Actor): Promise<JSX.Element | null> {
  if (!may(user, "move the site")) return null;
  const [{ setUpAt, restore }, site] = await Promise.all([readState(app.db), app.site()]);
  if (app.clock.now() - setUpAt > KEPT_DAYS * DAY) return null;
  // The dashboard's checks say so if R2 does not answer.
  const stock = await readStock(app, setUpAt).catch(() => undefined);
  const latest = stock?.earlier[0];
  if (!latest || stock.hasRestored) return null;
  return (
    <p class="notice found-backups">
      This site's storage holds a backup of <bdi>“{latest.title}”</bdi> from{" "}
      <Time at={latest.startedAt} site={site} as="dateTime" />.{" "}
      {restore ? (
        <a href={BACKUPS_PAGE}>See how the restore is going</a>
      ) : (
        <>
          <a href={backupPath(latest.id, "restore")}>Restore it</a> before you write anything here, or{" "}
          <a href={BACKUPS_PAGE}>see all the backups</a>
        </>
      )}
      .
    </p>
  );
}
