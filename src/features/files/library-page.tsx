import type { JSX } from "hono/jsx/jsx-runtime";
import type { StoredFile } from "../../../drizzle/files.ts";
import { type AdminContext, adminPage } from "../../core/admin/page.tsx";
import { SearchBox } from "../../core/admin/parts.tsx";
import { pageCount, pageNumber, pageWindow } from "../../core/api/paging.ts";
import { parseValues } from "../../core/http/form-values.ts";
import { withQuery } from "../../core/http/paths.ts";
import type { Site } from "../../core/site.ts";
import { fileSize } from "../../core/text/file-size.ts";
import { counted } from "../../core/text/words.ts";
import { Field, type Form, Submit } from "../../core/ui/form.tsx";
import { Pager } from "../../core/ui/pager.tsx";
import { Time } from "../../core/ui/time.tsx";
import { FILE_LIBRARY, LibraryTabs } from "../media/library-page.tsx";
import { FILE_ENDINGS, MAX_FILE_MEGABYTES, METADATA_IS_KEPT } from "./formats/table.ts";
import { listFiles } from "./library.ts";
import { fileSearch } from "./schemas.ts";

export const filePagePath = (file: { id: number }): string => `${FILE_LIBRARY}/${file.id}`;

function Row({ file, site }: { file: StoredFile; site: Site }): JSX.Element {
  return (
    <li>
      <span class="file-badge">{file.extension.toUpperCase()}</span>
      <div class="grow">
        <a href={filePagePath(file)} dir="auto">
          {file.name}
        </a>
        <p class="meta">
          <span>{fileSize(file.bytes)}</span>
          <Time at={file.createdAt} site={site} as="dateTime" />
        </p>
      </div>
    </li>
  );
}

function UploadForm({ form }: { form: Form }): JSX.Element {
  return (
    <form method="post" action={FILE_LIBRARY} enctype="multipart/form-data" class="dropzone">
      <Field
        form={form}
        name="file"
        label="Add files"
        hint={`PDF, audio, video, archives and office documents, up to ${MAX_FILE_MEGABYTES} MB. ${METADATA_IS_KEPT}`}
        type="file"
        accept={FILE_ENDINGS.map((ending) => `.${ending}`).join(",")}
        required
      />
      <Submit>Upload</Submit>
      <ul class="uploads" aria-label="Uploads" aria-live="polite" />
    </form>
  );
}

export async function fileLibraryPage(c: AdminContext, form: Form): Promise<Response> {
  const { app } = c.env;
  const { q, kind, page } = parseValues(fileSearch.extend(pageNumber.shape), c.req.query());
  const [{ items, total }, site] = await Promise.all([
    listFiles(app, c.var.user, { q, kind }, pageWindow(page)),
    app.site(),
  ]);
  return adminPage(
    c,
    { title: "Files", form, script: "media.js" },
    <>
      <div class="toolbar library-heading">
        <h1>Media</h1>
        <SearchBox label="Search files" query={q} keep={{ kind }} />
      </div>
      <UploadForm form={form} />
      <div id="library">
        <LibraryTabs current={withQuery(FILE_LIBRARY, { kind })} />
        <p class="total">
          {counted(total, "file")}
          {q && ` for “${q}”`}
        </p>
        <ul class="rows files">
          {items.map((file) => (
            <Row file={file} site={site} />
          ))}
        </ul>
        <Pager
          page={page}
          pages={pageCount(total)}
          href={(number) => withQuery(FILE_LIBRARY, { q, kind, page: number })}
        />
      </div>
    </>,
  );
}
