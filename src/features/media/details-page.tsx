import type { JSX } from "hono/jsx/jsx-runtime";
import type { Media } from "../../../drizzle/media.ts";
import { mayEdit } from "../../core/access/permissions.ts";
import { type AdminContext, adminPage } from "../../core/admin/page.tsx";
import { PageHeading } from "../../core/admin/parts.tsx";
import { idOf } from "../../core/http/paths.ts";
import { fileSize } from "../../core/text/file-size.ts";
import { Field, type Form, formOf, Submit, TextArea } from "../../core/ui/form.tsx";
import { Time } from "../../core/ui/time.tsx";
import { originalPath } from "./image.ts";
import { findImage } from "./library.ts";
import { detailsPath, LIBRARY } from "./library-page.tsx";
import { Picture } from "./picture.tsx";
import { listUses, type Use } from "./uses.ts";
import { type Mode, variantPaths } from "./variants.ts";

const MODES: [mode: Mode, name: string, effect: string][] = [
  ["fit", "Fit", "The whole image, never enlarged."],
  ["cover", "Cover", "Fills the box, trimmed around the focus."],
  ["random", "Random cover", "Fills the box, trimmed at a random place that stays the same."],
  ["centre", "Centre", "The middle, without scaling."],
  ["stretch", "Stretch", "Fills the box, whatever that does to the shape."],
];

export function UseList({ uses }: { uses: Use[] }): JSX.Element {
  return (
    <ul class="uses">
      {uses.map(({ label, path }) => (
        <li dir="auto">{path ? <a href={path}>{label}</a> : label}</li>
      ))}
    </ul>
  );
}

function DetailsForm({ image, form }: { image: Media; form: Form }): JSX.Element {
  return (
    <form method="post" action={detailsPath(image)}>
      <TextArea form={form} name="alt" label="Alt text" rows={2} hint="What it shows, for someone who cannot see it." />
      <TextArea form={form} name="caption" label="Caption" rows={2} />
      <Field form={form} name="name" label="Name" required />
      <fieldset class="choices focus" aria-describedby="focus-hint">
        <legend>Focus</legend>
        <Field form={form} name="focusX" label="% from left" type="number" min={0} max={100} required />
        <Field form={form} name="focusY" label="% from top" type="number" min={0} max={100} required />
        <p class="hint" id="focus-hint">
          The point that stays in view when the image is trimmed.
        </p>
      </fieldset>
      <div class="actions">
        <Submit>Save</Submit>
        <span class="spacer" />
        <a class="danger" href={`${detailsPath(image)}/delete`}>
          Delete
        </a>
      </div>
    </form>
  );
}

function ImageUrls({ image }: { image: Media }): JSX.Element {
  const paths = variantPaths(image);
  const markdown = `![${image.alt.replace(/\s+/g, " ").replace(/[\\[\]*_`<&]/g, "\\$&")}](${originalPath(image)})`;
  return (
    <>
      <h2>Addresses</h2>
      <Field
        form={formOf({ markdown })}
        name="markdown"
        label="Markdown"
        hint="In a post, readers get the size that suits their screen."
        readonly
      />
      <ul class="rows">
        {MODES.map(([mode, name, effect]) => (
          <li>
            <div class="grow">
              <strong>{name}</strong> <span class="hint">{effect}</span>
            </div>
            <div class="row-actions">
              {Object.entries(paths[mode]).map(([size, path]) => (
                <a href={path} aria-label={`${name} ${size.replace("x", "×")}`}>
                  {size.replace("x", "×")}
                </a>
              ))}
            </div>
          </li>
        ))}
      </ul>
    </>
  );
}

export async function detailsPage(c: AdminContext, form?: Form): Promise<Response> {
  const { app } = c.env;
  const image = await findImage(app.db, c.var.user, idOf(c));
  const [site, uses] = await Promise.all([app.site(), listUses(app, c.var.user, image)]);
  return adminPage(
    c,
    { title: image.name, form, script: "media.js" },
    <>
      <PageHeading title={image.name}>
        <a href={LIBRARY}>All images</a>
      </PageHeading>
      <div class="image-details">
        <div>
          <div class="focus-picker">
            <Picture image={image} class="checkered" eager />
            <svg aria-hidden="true">
              <circle cx={`${image.focusX}%`} cy={`${image.focusY}%`} r="11" />
            </svg>
          </div>
          <p class="meta">
            <span>{`Number ${image.id}`}</span>
            <span>{`${image.width} × ${image.height}`}</span>
            <span>{`${image.extension.toUpperCase()}, ${fileSize(image.bytes)}`}</span>
            <Time at={image.createdAt} site={site} as="dateTime" />
            <a href={originalPath(image)}>Original</a>
          </p>
        </div>
        {mayEdit(c.var.user, image.uploaderId) ? (
          <DetailsForm image={image} form={form ?? formOf(image)} />
        ) : (
          <p class="hint">Someone else uploaded this image. You can use it, and an editor can change it.</p>
        )}
      </div>
      <h2>Where it is used</h2>
      {uses.length > 0 ? <UseList uses={uses} /> : <p class="hint">Nowhere yet.</p>}
      <ImageUrls image={image} />
    </>,
  );
}
