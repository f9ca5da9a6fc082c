import { Hono } from "hono";
import type { JSX } from "hono/jsx/jsx-runtime";
import { authorize, type SignedIn } from "../../../core/access/permissions.ts";
import { type AdminContext, adminPage } from "../../../core/admin/page.tsx";
import { PageHeading } from "../../../core/admin/parts.tsx";
import { invalid } from "../../../core/errors.ts";
import { postedForm, submit } from "../../../core/http/forms.ts";
import { MAX_LIST_MEGABYTES } from "../../../core/http/request-guards.ts";
import { counted } from "../../../core/text/words.ts";
import { BLANK_FORM, Field, type Form, Submit, TextArea } from "../../../core/ui/form.tsx";
import { MAX_LIST_ROWS } from "../csv/read.ts";
import { type ImportReport, importSubscribers } from "../import.ts";
import { SUBSCRIBERS_PATH } from "./list.tsx";

const PATH = `${SUBSCRIBERS_PATH}/import`;
const TITLE = "Import subscribers";

/** The API gives every row. */
const ROWS_SHOWN = 200;
const REASONS_SHOWN = 20;

function formPage(c: AdminContext, form: Form): Promise<Response> {
  authorize(c.var.user, "manage subscribers");
  return adminPage(
    c,
    { title: TITLE, form },
    <form method="post" action={PATH} enctype="multipart/form-data" class="narrow">
      <PageHeading title={TITLE} />
      <p>
        Import only people who have agreed to your mail. An import sends nothing, and never brings back someone who
        left.
      </p>
      <Field
        form={form}
        name="file"
        label="CSV file"
        type="file"
        accept=".csv,.tsv,.txt,text/csv,text/plain"
        hint={`From Substack, Ghost, Mailchimp, Buttondown or a spreadsheet, with up to ${counted(MAX_LIST_ROWS, "row")} and ${MAX_LIST_MEGABYTES} MB. From Mailchimp, import the unsubscribed and cleaned files too.`}
      />
      <TextArea
        form={form}
        name="pasted"
        label="Or paste addresses"
        rows={6}
        hint="One on each line, with or without a name, as in Name <name@example.com>."
      />
      <div class="actions">
        <Submit>Import</Submit>
        <a href={SUBSCRIBERS_PATH}>Cancel</a>
      </div>
    </form>,
  );
}

function SkippedRows({ reason, rows }: { reason: string; rows: ImportReport["skippedRows"] }): JSX.Element {
  return (
    <>
      <p>
        <strong>{counted(rows.length, "row")}:</strong> {reason}
      </p>
      <table>
        <thead>
          <tr>
            <th scope="col">Row</th>
            <th scope="col">Address</th>
          </tr>
        </thead>
        <tbody>
          {rows.slice(0, ROWS_SHOWN).map(({ row, email }) => (
            <tr>
              <th scope="row">{row}</th>
              <td dir="auto">{email}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {rows.length > ROWS_SHOWN && <p class="hint">And {counted(rows.length - ROWS_SHOWN, "other")}.</p>}
    </>
  );
}

function Report({ imported, skipped, importedAs, skippedRows, notes }: ImportReport): JSX.Element {
  const groups = [...Map.groupBy(skippedRows, ({ reason }) => reason)].sort(([, a], [, b]) => b.length - a.length);
  const gone = importedAs.unsubscribed + importedAs.bounced;
  return (
    <div class="narrow">
      <PageHeading title={TITLE} />
      <p class={imported > 0 ? "notice" : "notice problem"} role="status">
        Imported {counted(imported, "address", "addresses")}, and skipped {counted(skipped, "row")}.
        {gone > 0 &&
          ` Of those imported, ${gone.toLocaleString("en")} had unsubscribed or bounced, and will get no mail.`}
      </p>
      {notes.map((note) => (
        <p>{note}</p>
      ))}
      <div class="actions">
        <a class="button primary" href={SUBSCRIBERS_PATH}>
          See the subscribers
        </a>
        <a href={PATH}>Import another list</a>
      </div>
      {skipped > 0 && <h2>Skipped rows</h2>}
      {groups.slice(0, REASONS_SHOWN).map(([reason, rows]) => (
        <SkippedRows reason={reason} rows={rows} />
      ))}
      {groups.length > REASONS_SHOWN && (
        <p class="hint">And rows with {counted(groups.length - REASONS_SHOWN, "other reason")}.</p>
      )}
    </div>
  );
}

/** A browser sends a nameless, empty file when none is chosen. */
async function chosenList(c: AdminContext, pasted = ""): Promise<File> {
  const file = (await postedForm(c)).get("file");
  const isChosen = file instanceof File && file.name !== "";
  if (isChosen === Boolean(pasted.trim())) throw invalid({ file: "Either choose a file, or paste addresses." });
  return isChosen ? file : new File([pasted], "pasted.txt");
}

export const importRoutes = new Hono<SignedIn>()
  .get("/", (c) => formPage(c, BLANK_FORM))
  .post("/", (c) =>
    submit(
      c,
      async ({ pasted }) => {
        // Read beforehand, so that nothing can fail between the import and its report.
        const links = await c.var.navigation();
        c.set("navigation", async () => links);
        const report = await importSubscribers(c.env.app, c.var.user, await chosenList(c, pasted));
        return adminPage(c, { title: TITLE }, <Report {...report} />);
      },
      (form) => formPage(c, form),
    ),
  );
