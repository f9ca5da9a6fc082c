import type { JSX } from "hono/jsx/jsx-runtime";
import type { Media } from "../../../drizzle/media.ts";
import { type AdminContext, adminPage } from "../../core/admin/page.tsx";
import { SearchBox, Tabs } from "../../core/admin/parts.tsx";
import { pageCount, pageNumber, pageWindow } from "../../core/api/paging.ts";
import { parseValues } from "../../core/http/form-values.ts";
import { withQuery } from "../../core/http/paths.ts";
import { counted } from "../../core/text/words.ts";
import { Field, type Form, Submit } from "../../core/ui/form.tsx";
import { Pager } from "../../core/ui/pager.tsx";
import { listImages } from "./library.ts";
import { Picture } from "./picture.tsx";
import { imageSearch } from "./schemas.ts";

export const LIBRARY = "/admin/media";
export const FILE_LIBRARY = `${LIBRARY}/files`;

export const detailsPath = (image: { id: number }): string => `${LIBRARY}/${image.id}`;

const TABS = [
  ["Images", LIBRARY],
  ["All files", FILE_LIBRARY],
  ["Documents", `${FILE_LIBRARY}?kind=document`],
  ["Audio", `${FILE_LIBRARY}?kind=audio`],
  ["Video", `${FILE_LIBRARY}?kind=video`],
  ["Archives", `${FILE_LIBRARY}?kind=archive`],
] as const;

export function LibraryTabs({ current }: { current: string }): JSX.Element {
  return <Tabs label="Kind" tabs={TABS.map(([label, href]) => ({ label, href, current: href === current }))} />;
}

function Tile({ image }: { image: Media }): JSX.Element {
  return (
    <li>
      <a href={detailsPath(image)}>
        <Picture image={image} shape={image.animated ? "wide" : undefined} alt="" sizes="10rem" class="checkered" />
        <span dir="auto">{image.name}</span>
      </a>
      <p class="hint">
        No. {image.id} · {image.width} × {image.height}
        {!image.alt && " · no alt text"}
      </p>
    </li>
  );
}

function UploadForm({ form }: { form: Form }): JSX.Element {
  return (
    <form method="post" action={LIBRARY} enctype="multipart/form-data" class="dropzone">
      <Field
        form={form}
        name="file"
        label="Add images"
        hint="JPEG, PNG, GIF, WebP or HEIC, up to 20 MB. Location and camera details are removed."
        type="file"
        accept="image/jpeg,image/png,image/gif,image/webp,image/heic,image/heif"
        multiple
        required
      />
      <Submit>Upload</Submit>
      <ul class="uploads" aria-label="Uploads" aria-live="polite" />
    </form>
  );
}

export async function libraryPage(c: AdminContext, form: Form): Promise<Response> {
  const { q, page } = parseValues(imageSearch.extend(pageNumber.shape), c.req.query());
  const { items, total } = await listImages(c.env.app, c.var.user, q, pageWindow(page));
  return adminPage(
    c,
    { title: "Media", form, script: "media.js" },
    <>
      <div class="toolbar library-heading">
        <h1>Media</h1>
        <SearchBox label="Search images" query={q} />
      </div>
      <UploadForm form={form} />
      <div id="library">
        <LibraryTabs current={LIBRARY} />
        <p class="total">
          {counted(total, "image")}
          {q && ` for “${q}”`}
        </p>
        <ul class="tiles">
          {items.map((image) => (
            <Tile image={image} />
          ))}
        </ul>
        <Pager page={page} pages={pageCount(total)} href={(number) => withQuery(LIBRARY, { q, page: number })} />
      </div>
    </>,
  );
}
