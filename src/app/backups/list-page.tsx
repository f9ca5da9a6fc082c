import type { JSX } from "hono/jsx/jsx-runtime";
import { ActionButton, PageHeading } from "../../core/admin/parts.tsx";
import type { Site } from "../../core/site.ts";
import { fileSize } from "../../core/text/file-size.ts";
import { counted } from "../../core/text/words.ts";
import { Submit } from "../../core/ui/form.tsx";
import { Time } from "../../core/ui/time.tsx";
import { CATALOG, KINDS } from "../transfer/catalog.ts";
import { KEPT, KEPT_DAYS, NIGHTLY_TIME } from "./calendar.ts";
import { stockCheck } from "./check.ts";
import type { Overview } from "./manage.ts";
import { BACKUPS_PAGE, backupPath, downloadPath } from "./paths.ts";
import { isUnderWay, type Report, type Work } from "./state.ts";
import type { Backup } from "./store.ts";

export function Counts({ counts }: { counts: Partial<Record<string, number>> }): JSX.Element {
  return (
    <dl>
      {KINDS.filter((kind) => counts[kind]).map((kind) => (
        <>
          <dt>{CATALOG[kind].label}</dt>
          <dd>{counts[kind]?.toLocaleString("en")}</dd>
        </>
      ))}
    </dl>
  );
}

function BackupRows({ site, backups, isOwn }: { site: Site; backups: Backup[]; isOwn: boolean }): JSX.Element {
  return (
    <ul class="rows">
      {backups.map(({ id, startedAt, isNightly, title, posts, comments, missing, bytes }) => (
        <li>
          <div class="grow">
            <a class="strong" href={backupPath(id)}>
              <Time at={startedAt} site={site} as="dateTime" />
            </a>
            <p class="meta">
              {!isOwn && <bdi>{title}</bdi>}
              <span>{isNightly ? "Nightly" : "Made by hand"}</span>
              <span>{counted(posts, "post or page", "posts and pages")}</span>
              <span>{counted(comments, "comment")}</span>
              <span>{fileSize(bytes)}</span>
              {missing > 0 && <span class="pending">Lacks {counted(missing, "file")}</span>}
            </p>
          </div>
          <div class="row-actions">
            <a href={downloadPath(id)}>Download</a>
            <a href={backupPath(id, "restore")}>Restore</a>
            <a href={backupPath(id, "delete")}>Delete</a>
          </div>
        </li>
      ))}
    </ul>
  );
}

function Progress({ doing, work }: { doing: string; work: Work<{ share?: number }> }): JSX.Element {
  const percent = Math.floor((work.data.share ?? 0) * 100);
  return (
    <div class="notice backup-progress">
      <label>
        <strong>{doing}</strong>
        <span>{percent}%</span>
        <progress max="100" value={percent} />
      </label>
      {work.cause && <p>The last attempt failed, and will be repeated. {work.cause}</p>}
      <p class="hint">
        It goes on if you close this page. <a href={BACKUPS_PAGE}>Reload</a>
      </p>
    </div>
  );
}

function RestoreReport({ site, report }: { site: Site; report: Report }): JSX.Element {
  const { startedAt, added, skipped, notes } = report;
  return (
    <section class={skipped > 0 ? "notice problem backup-report" : "notice backup-report"}>
      <p>
        <strong>
          The backup of <Time at={startedAt} site={site} as="dateTime" /> was restored
          {skipped > 0 && `, except for ${counted(skipped, "record")}`}.
        </strong>{" "}
        <a href="/">View the site</a>
      </p>
      {Object.keys(added).length > 0 ? <Counts counts={added} /> : <p>It held nothing that could be added.</p>}
      {notes.length > 0 && (
        <ul>
          {notes.map((note) => (
            <li dir="auto">{note}</li>
          ))}
        </ul>
      )}
    </section>
  );
}

function Notices({ site, overview, now }: Props): JSX.Element {
  const { backup, restore, report, setUpAt, own } = overview;
  const check = stockCheck(overview, setUpAt, now);
  // Once a night has passed, it is no longer news.
  const isReportRecent =
    report && !restore && !own.some((each) => each.startedAt > report.finishedAt && each.isNightly);
  return (
    <div>
      {check.status !== "ok" && <p class="notice problem">{check.detail}</p>}
      {backup && isUnderWay(backup) && <Progress doing="Making a backup" work={backup} />}
      {backup && !isUnderWay(backup) && <p class="notice problem">The last backup failed. {backup.cause}</p>}
      {restore && isUnderWay(restore) && <Progress doing="Restoring the backup" work={restore} />}
      {restore && !isUnderWay(restore) && (
        <p class="notice problem">
          The restore stopped before its end. {restore.cause} What it had restored stays, and nothing is added twice if
          you <a href={backupPath(restore.data.id, "restore")}>start it again</a>.
        </p>
      )}
      {isReportRecent && <RestoreReport site={site} report={report} />}
    </div>
  );
}

function Schedule({ site, isOn }: { site: Site; isOn: boolean }): JSX.Element {
  return (
    <div class="backup-schedule">
      {isOn ? (
        <p>
          A backup is made every night at {NIGHTLY_TIME} ({site.settings.timeZone}). The last {KEPT.daily} are kept,
          with {KEPT.weekly} weekly ones before them, and the last {KEPT.manual} that you made by hand, for {KEPT_DAYS}{" "}
          days at most.
        </p>
      ) : (
        <p>
          <strong>Nightly backups are off.</strong> The newest backup stays until you delete it, and the others for{" "}
          {KEPT_DAYS} days at most.
        </p>
      )}
      <ActionButton action={`${BACKUPS_PAGE}/${isOn ? "off" : "on"}`}>
        Switch nightly backups {isOn ? "off" : "on"}
      </ActionButton>
    </div>
  );
}

interface Props {
  site: Site;
  overview: Overview;
  now: number;
}

export function ListPage(props: Props): JSX.Element {
  const { site, overview } = props;
  const { own, earlier, isOn, backup, restore } = overview;
  const isBusy = isUnderWay(backup) || isUnderWay(restore);
  return (
    <div id="backups" data-live={isBusy ? "" : undefined}>
      <PageHeading title="Backups">
        {!isBusy && (
          <form method="post" action={BACKUPS_PAGE}>
            <Submit>Back up now</Submit>
          </form>
        )}
      </PageHeading>
      <Notices {...props} />
      <Schedule site={site} isOn={isOn} />
      {own.length > 0 ? (
        <BackupRows site={site} backups={own} isOwn />
      ) : (
        <p class="total">This site has no backup yet.</p>
      )}
      {earlier.length > 0 && (
        <section>
          <h2>From an earlier site</h2>
          <p class="hint">
            These were made before this site was set up on the same storage. They stay until you delete them.
          </p>
          <BackupRows site={site} backups={earlier} isOwn={false} />
        </section>
      )}
      <p class="hint">
        Backups lie in the same storage as your images, and are safe from the loss of the database. To be safe from the
        loss of the Cloudflare account too, download one now and then.
      </p>
    </div>
  );
}
