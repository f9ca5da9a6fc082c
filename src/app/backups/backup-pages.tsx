import type { JSX } from "hono/jsx/jsx-runtime";
import { Confirmation, PageHeading } from "../../core/admin/parts.tsx";
import type { Site } from "../../core/site.ts";
import { formatTime } from "../../core/text/dates.ts";
import { counted } from "../../core/text/words.ts";
import { attributesOf, BLANK_FORM, Labelled, Submit } from "../../core/ui/form.tsx";
import { Counts } from "./list-page.tsx";
import { BACKUPS_PAGE, backupPath, downloadPath } from "./paths.ts";
import { type Contents, LOST_NAMED } from "./store.ts";

interface Props {
  site: Site;
  backup: Contents;
}

const PASSWORDS = {
  form: BLANK_FORM,
  name: "passwords",
  label: "Include password hashes",
  hint: "People can then log in to the restored site as they do here.",
};

const timeOf = ({ site, backup }: Props): string =>
  formatTime(backup.startedAt, "dateTime", { language: "en", timeZone: site.settings.timeZone });

function Holdings({ backup: { title, tracks, missing, lost = [] } }: Pick<Props, "backup">): JSX.Element {
  return (
    <>
      <p>
        It holds <bdi>“{title}”</bdi> as it was then.
        {missing > 0 && ` It lacks ${counted(missing, "file")} that the storage has lost.`}
      </p>
      {lost.length > 0 && (
        <ul class="backup-lost">
          {lost.slice(0, LOST_NAMED).map((name) => (
            <li>
              <code>{name}</code>
            </li>
          ))}
        </ul>
      )}
      <Counts counts={Object.fromEntries(Object.entries(tracks).map(([name, { count }]) => [name, count]))} />
    </>
  );
}

export function BackupPage(props: Props): JSX.Element {
  const { id } = props.backup;
  return (
    <form action={downloadPath(id)} class="narrow">
      <PageHeading title={`Backup of ${timeOf(props)}`} />
      <Holdings {...props} />
      <h2>Download</h2>
      <p>
        You get one zip with all of that, images and files included, which{" "}
        <a href="/admin/transfer">Import and export</a> restores on any Flyleaf site. It holds drafts and email
        addresses, so keep it private.
      </p>
      {/* Not a `Checkbox`: of a query's two values, its hidden "false" would count. */}
      <Labelled control={PASSWORDS} kind="check">
        <input type="checkbox" {...attributesOf(PASSWORDS)} value="true" />
      </Labelled>
      <div class="actions">
        <Submit>Download</Submit>
        <a href={BACKUPS_PAGE}>All backups</a>
      </div>
    </form>
  );
}

export function RestorePage({ isNewSite, ...props }: Props & { isNewSite: boolean }): JSX.Element {
  return (
    <form method="post" action={backupPath(props.backup.id, "restore")} class="narrow">
      <PageHeading title={`Restore the backup of ${timeOf(props)}?`} />
      <Holdings {...props} />
      <h2>What will happen</h2>
      {isNewSite ? (
        <ul>
          <li>
            This site has no posts of its own, so it becomes the site in the backup, with its settings and design.
          </li>
          <li>
            Everyone can log in with the password that they had then. You keep the one that you have now, and take the
            place of the account with your username or email address.
          </li>
          <li>Whatever was deleted, unpublished or erased after the backup comes back.</li>
        </ul>
      ) : (
        <ul>
          <li>
            <strong>This site already has posts, so it is not put back as it was.</strong> The backup only adds what the
            site lacks. Nothing here is deleted, and no edit is undone.
          </li>
          <li>
            Whatever was deleted or erased after the backup comes back: posts, comments, images, messages, and accounts
            with their roles and passwords.
          </li>
          <li>The site keeps its own settings, design and menus. A post whose address is taken gets a number added.</li>
          <li>To get the backup's settings too, first delete every post and page here, and empty the trash.</li>
        </ul>
      )}
      <p>No mail is sent, and no post is announced. It runs in the background, and is safe to repeat.</p>
      <div class="actions">
        <Submit>{isNewSite ? "Restore" : "Add what is missing"}</Submit>
        <a href={BACKUPS_PAGE}>Cancel</a>
      </div>
    </form>
  );
}

export function DeletePage(props: Props): JSX.Element {
  return (
    <Confirmation
      title={`Delete the backup of ${timeOf(props)}?`}
      action={backupPath(props.backup.id, "delete")}
      button="Delete"
      back={BACKUPS_PAGE}
    >
      <p>It is removed for good, along with the deleted images, files and themes that no other backup needs.</p>
    </Confirmation>
  );
}
