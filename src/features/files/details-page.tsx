import type { JSX } from "hono/jsx/jsx-runtime";
import type { StoredFile } from "../../../drizzle/files.ts";
import { mayEdit } from "../../core/access/permissions.ts";
import { type AdminContext, adminPage } from "../../core/admin/page.tsx";
import { PageHeading } from "../../core/admin/parts.tsx";
import { dbContextOf } from "../../core/app.ts";
import { idOf } from "../../core/http/paths.ts";
import { fileSize } from "../../core/text/file-size.ts";
import { Field, type Form, formOf, Submit } from "../../core/ui/form.tsx";
import { Time } from "../../core/ui/time.tsx";
import { UseList } from "../media/details-page.tsx";
import { FILE_LIBRARY } from "../media/library-page.tsx";
import { usesInPosts } from "../media/uses.ts";
import { fileMarkdown, filePath } from "./file.ts";
import { playerFor } from "./formats/table.ts";
import { findFile } from "./library.ts";
import { filePagePath } from "./library-page.tsx";

function RenameForm({ file, form }: { file: StoredFile; form: Form }): JSX.Element {
  return (
    <form method="post" action={filePagePath(file)}>
      <Field
        form={form}
        name="name"
        label="Name"
        hint="Its address follows the name, and earlier addresses keep working."
        required
      />
      <div class="actions">
        <Submit>Save</Submit>
        <span class="spacer" />
        <a class="danger" href={`${filePagePath(file)}/delete`}>
          Delete
        </a>
      </div>
    </form>
  );
}

export async function filePage(c: AdminContext, form?: Form): Promise<Response> {
  const { app } = c.env;
  const { user } = c.var;
  const file = await findFile(app.db, user, idOf(c));
  const [site, uses] = await Promise.all([app.site(), usesInPosts(dbContextOf(app), user, file.hash)]);
  const path = filePath(file);
  const Player = playerFor(file.extension);
  const addresses = formOf({ url: site.url + path, markdown: fileMarkdown({ ...file, path }) });
  return adminPage(
    c,
    { title: file.name, form },
    <div class="narrow">
      <PageHeading title={file.name}>
        <a href={FILE_LIBRARY}>All files</a>
      </PageHeading>
      {Player && <Player class="file-player" src={path} controls preload="metadata" />}
      <p class="meta">
        <span>{`${file.extension.toUpperCase()}, ${fileSize(file.bytes)}`}</span>
        {file.width && <span>{`${file.width} × ${file.height}`}</span>}
        <Time at={file.createdAt} site={site} as="dateTime" />
        <a href={path} download>
          Download
        </a>
      </p>
      {mayEdit(user, file.uploaderId) ? (
        <RenameForm file={file} form={form ?? formOf(file)} />
      ) : (
        <p class="hint">Someone else uploaded this file. You can use it, and an editor can change it.</p>
      )}
      <h2>Where it is used</h2>
      {uses.length > 0 ? <UseList uses={uses} /> : <p class="hint">Nowhere yet.</p>}
      <h2>Addresses</h2>
      <Field
        form={addresses}
        name="markdown"
        label="Markdown"
        hint={`In a paragraph of its own, it shows as ${Player ? "a player" : "a download block"}.`}
        readonly
      />
      <Field form={addresses} name="url" label="Link" hint="Anyone who has it can get the file." readonly />
    </div>,
  );
}
