import type { JSX } from "hono/jsx/jsx-runtime";
import { Icon } from "../../core/admin/icons.tsx";
import { PageHeading, ShownOnce } from "../../core/admin/parts.tsx";
import { assetPath } from "../../core/ui/document.ts";
import { Checkbox, Field, type Form } from "../../core/ui/form.tsx";
import { DOWNLOADS_PAGE, DOWNLOADS_TITLE, DownloadProgress, totalOf } from "./downloads/admin-routes.tsx";
import type { DownloadCounts } from "./downloads/manage.ts";

// client/transfer/ shows and fills in the parts that are hidden here.

const form: Form = { values: { media: "true" } };

const WHERE_EXPORTS_ARE = {
  WordPress: "Tools → Export → All content. It gives an XML file, or a zip of them.",
  Ghost: "Settings → Import/Export. Drop the JSON file, together with the members' CSV and the redirects if you like.",
  Substack: "Settings → Import / Export → New export. Drop the zip as it is.",
  Medium: "Settings → Security and apps → Download your information. Drop the zip as it is.",
  Blogger: "Settings → Back up content. Drop the zip from Google Takeout, or an older XML file.",
  Markdown: "The whole folder of a Jekyll, Hugo, Hexo, Zola, Eleventy or Astro site, or any folder of Markdown.",
  Flyleaf: "The zip from “Download everything”, which restores the site.",
  "Anything else": "Save the blog's RSS or Atom feed as a file.",
};

interface PageProps {
  url: string;
  downloads: DownloadCounts;
  token?: string;
}

export function TransferPage({ url, downloads, token }: PageProps): JSX.Element {
  return (
    <div class="transfer" data-worker={assetPath("transfer-worker.js")}>
      <PageHeading title="Import and export" />
      <noscript>
        <p class="notice problem">
          Importing and downloading on this page need JavaScript. Without it, use the commands under “From a terminal”.{" "}
          <a href="/admin/backups">Backups</a> also downloads the site without it.
        </p>
      </noscript>
      <p class="notice problem" id="old-browser" hidden>
        This browser is too old to read exports. Update it, or use the commands under “From a terminal”.
      </p>
      <section id="import" aria-labelledby="import-title">
        <h2 id="import-title">Bring a blog in</h2>
        <Chooser />
        <ImportForm />
        <div id="downloads" class="panel" hidden={totalOf(downloads) === 0}>
          <h3>{DOWNLOADS_TITLE}</h3>
          <DownloadProgress counts={downloads} />
          <a href={DOWNLOADS_PAGE}>Details and retries</a>
        </div>
        <div id="report" class="report" />
      </section>
      <ExportSection />
      <Commands url={url} token={token} />
    </div>
  );
}

function Chooser(): JSX.Element {
  return (
    <div id="chooser">
      <p>Dates, drafts and old addresses are kept, and nothing private becomes public.</p>
      <p class="notice" id="unfinished" hidden />
      <div class="drop-target">
        <Icon name="upload" />
        <p class="strong">Drop your export here</p>
        <p class="hint">WordPress, Ghost, Substack, Medium, Blogger, a feed, Markdown or a Flyleaf backup</p>
        <div class="actions">
          <button type="button" class="primary" data-opens="files" disabled>
            Choose files
          </button>
          <button type="button" data-opens="folder" disabled>
            Choose a folder
          </button>
        </div>
        <p class="hint">You get a dry run first. Nothing changes until you say so.</p>
        <input type="file" id="files" multiple hidden />
        <input type="file" id="folder" webkitdirectory="" hidden />
      </div>
      <details>
        <summary>Where do I find my export?</summary>
        <dl>
          {Object.entries(WHERE_EXPORTS_ARE).map(([platform, where]) => (
            <>
              <dt>{platform}</dt>
              <dd>{where}</dd>
            </>
          ))}
        </dl>
      </details>
    </div>
  );
}

/** What a task is doing, how far it is, and why it waits. */
function Activity({ label }: { label: string }): JSX.Element {
  return (
    <div class="activity">
      <p role="status" tabindex={-1} />
      <progress aria-label={label} hidden />
      <p class="hint" />
      <p class="notice problem" role="alert" />
    </div>
  );
}

function ImportForm(): JSX.Element {
  return (
    <form id="import-form" class="panel" novalidate hidden>
      <div class="chosen">
        <Icon name="fileText" />
        <div class="grow">
          <h3 tabindex={-1}>Your export</h3>
          <p class="hint" dir="auto" />
        </div>
        <button type="reset" class="link">
          Choose another
        </button>
      </div>
      <fieldset id="options" aria-label="Options">
        <div id="questions" />
        <Checkbox
          form={form}
          name="media"
          label="Copy images and files"
          hint="From the export, or else from the old site. Without this, posts go on pointing there."
        />
        <Checkbox
          form={form}
          name="subscribers"
          label="Bring the subscribers too"
          hint="Only if they agreed to get mail from you. The import sends them nothing."
        />
        <details id="more-options">
          <summary>More options</summary>
          <Field
            form={form}
            name="from"
            label="The old site's address"
            hint="Where its images are now, if the export does not say, or the site has moved."
            inputmode="url"
            placeholder="https://old.example.com"
          />
          <Field
            form={form}
            name="permalink"
            label="Pattern of the old addresses"
            hint="If the site's own code made them."
            placeholder="/blog/:year/:slug/"
          />
          <Field
            form={form}
            name="uploads"
            type="file"
            webkitdirectory=""
            label="The old site's uploads folder"
            hint="If you have a copy of it. Images are looked for there first."
          />
          <Checkbox
            form={form}
            name="membersOnly"
            label="Bring every post in as a draft"
            hint="If some were private, unlisted or for members, and the export does not say which."
          />
        </details>
      </fieldset>
      <Activity label="Import" />
      <div class="actions">
        <button type="submit" class="primary">
          Import
        </button>
        <button type="button" name="stop">
          Stop
        </button>
        <a class="button primary" href="/" target="_blank" rel="noopener" data-when-done>
          View the site
        </a>
        <a class="button" href="/admin/posts" target="_blank" rel="noopener" data-when-done>
          See the posts
        </a>
      </div>
    </form>
  );
}

function ExportSection(): JSX.Element {
  return (
    <section aria-labelledby="export-title">
      <h2 id="export-title">Take everything out</h2>
      <p>
        One zip holds the posts, comments, people, subscribers, images, files and settings. Drop it on this page of a
        new site to restore it. Flyleaf also makes a <a href="/admin/backups">backup every night</a>.
      </p>
      <form id="export-form">
        <Checkbox
          form={form}
          name="passwords"
          label="Include password hashes"
          hint="People can then log in to a restored site as they do here. Keep such a zip safe."
        />
        <Activity label="Download" />
        <div class="actions">
          <button type="submit" disabled>
            Download everything
          </button>
          <button type="button" name="stop" hidden>
            Stop
          </button>
        </div>
      </form>
    </section>
  );
}

function Commands({ url, token }: { url: string; token?: string }): JSX.Element {
  const command = (words: string): string =>
    `FLYLEAF_TOKEN=${token ?? "your-token"} \\\n  npx flyleaf ${words} --site ${url}`;
  return (
    <details id="commands" open={token !== undefined}>
      <summary>From a terminal</summary>
      <p>Two commands do the same on your computer. They need a token for this site.</p>
      {token ? (
        <ShownOnce label="Your token" value={token} note="It lasts for a day, and can do whatever you can." />
      ) : (
        <form method="post" action="/admin/transfer#commands">
          <button type="submit">Make a token</button>
        </form>
      )}
      <pre class="command">{command("import my-blog.xml")}</pre>
      <p>
        Add <code>--dry-run</code> to see the report without changing anything. If it is interrupted, run it again:
        nothing is added twice.
      </p>
      <pre class="command">{command("export backup.zip")}</pre>
      <p>
        Add <code>--passwords</code> so that people can log in to the restored site as they do here. To export on a
        schedule, <a href="/account/tokens">make a token that lasts</a>.
      </p>
    </details>
  );
}
