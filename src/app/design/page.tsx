import { raw } from "hono/html";
import type { JSX } from "hono/jsx/jsx-runtime";
import { AdminDocument, Messages } from "../../core/admin/layout.tsx";
import type { AdminContext } from "../../core/admin/page.tsx";
import { Refusal } from "../../core/errors.ts";
import { takeFlash } from "../../core/http/flash.ts";
import { asOpened, OPENED } from "../../core/http/form-changes.ts";
import type { FormValues } from "../../core/http/form-values.ts";
import { html } from "../../core/ui/document.ts";
import { type Form, Hidden, Submit } from "../../core/ui/form.tsx";
import { type ThemeChoice, themeChoices } from "../../features/themes/choice.ts";
import { Radios } from "./controls.tsx";
import { fontSampleStyles } from "./font-fields.tsx";
import { DESIGN, designValues, PREVIEW } from "./form.ts";
import { imagesFor } from "./image-fields.tsx";
import { inlineStyle } from "./inline-style.ts";
import { Panel } from "./panel.tsx";
import { samplePages } from "./sample-pages.ts";
import { optionStyles } from "./theme-fields.tsx";

const FRAME = "preview";

/** `?theme=NAME` opens with that theme tried, as a change that is not saved yet. */
async function openedForm(saved: FormValues, themes: ThemeChoice[], tried = ""): Promise<Form> {
  const values = await asOpened(saved);
  const theme = tried.trim().toLowerCase();
  if (!theme) return { values };
  if (themes.some(({ name }) => name === theme)) return { values: { ...values, theme } };
  return { values, refusal: new Refusal(404, `There is no theme called “${theme}”.`) };
}

export async function designPage(c: AdminContext, refused?: Form): Promise<Response> {
  const { app } = c.env;
  const site = await app.site();
  const [themes, pages] = await Promise.all([themeChoices(app), samplePages(app, site)]);
  const saved = designValues(site.settings, themes);
  const given = refused ?? (await openedForm(saved, themes, c.req.query("theme")));
  const form = { ...given, values: { width: "desktop", ...saved, ...given.values } };
  const images = await imagesFor(app.db, form);
  const style = await inlineStyle(site.settings, fontSampleStyles() + optionStyles(themes));

  c.header("Content-Security-Policy", style.policy);
  const page = (
    <AdminDocument site={site} title="Design" script="design.js" layout="design">
      {raw(style.html)}
      <main aria-label="Design">
        <form method="post" action={DESIGN} enctype="multipart/form-data" autocomplete="off">
          <Hidden form={form} name={OPENED} />
          <Bar />
          <div class="design-panel" data-saved={JSON.stringify(saved)}>
            <div class="design-messages">
              <Messages flash={takeFlash(c)} refusal={form.refusal} />
            </div>
            <Panel {...{ form, site, themes, images }} />
          </div>
          <Stage form={form} pages={pages} />
        </form>
      </main>
    </AdminDocument>
  );
  return c.html(html(page), form.refusal?.status);
}

function Bar(): JSX.Element {
  return (
    <div class="design-bar">
      <a href="/admin">← Admin</a>
      <h1>Design</h1>
      <p class="hint design-state" role="status" />
      {/* The first button is the one that Enter presses, and Enter must not publish. */}
      <button type="submit" formaction={PREVIEW} formtarget={FRAME}>
        Preview
      </button>
      <Submit>Save</Submit>
    </div>
  );
}

function Stage({ form, pages }: { form: Form; pages: [path: string, label: string][] }): JSX.Element {
  const { theme = "", path } = form.values;
  const shown = pages.find(([each]) => each === path)?.[0] ?? "/";
  return (
    <section class="design-stage" aria-label="Preview">
      <div class="design-tools">
        <select name="path" aria-label="Page to preview">
          {pages.map(([value, label]) => (
            <option value={value} selected={value === shown}>
              {label}
            </option>
          ))}
        </select>
        <Radios
          form={form}
          name="width"
          label="Width of the preview"
          kind="segments unlabelled"
          choices={Object.entries({ phone: "Phone", desktop: "Desktop" })}
        />
      </div>
      <div class="design-screen">
        <iframe name={FRAME} title="Your site" src={`${PREVIEW}?${new URLSearchParams({ theme, path: shown })}`} />
      </div>
      <p class="design-note" role="status" />
    </section>
  );
}
