import { AdminDocument } from "../../core/admin/layout.tsx";
import type { AdminContext } from "../../core/admin/page.tsx";
import type { Refusal } from "../../core/errors.ts";
import type { FormValues } from "../../core/http/form-values.ts";
import { escapeXml } from "../../core/text/xml.ts";
import { html } from "../../core/ui/document.ts";
import { makeOwnerStyles } from "../../core/ui/owner-styles.ts";
import { requireTheme } from "../../features/themes/choice.ts";
import { siteWith } from "../load-site.ts";
import { designChanges } from "./form.ts";
import { inlineStyle } from "./inline-style.ts";
import { publicPage } from "./public-page.ts";

/** The preview is framed by the admin and shares its origin, so not even a theme's script may run in it. */
const DIRECTIVES = { "script-src": "'none'", "form-action": "'none'", "base-uri": "'self'" };

/** The readers' page at `values.path`, as it would be if the form were saved. */
export async function previewPage(c: AdminContext, values: FormValues): Promise<Response> {
  const { app } = c.env;
  const saved = (await app.site()).settings;
  const changes = await designChanges(app, saved, values);
  await requireTheme(app.db, changes.theme);
  const themeOptions = { ...saved.themeOptions, ...changes.themeOptions };
  const settings = { ...saved, ...changes, themeOptions, headHtml: "", footHtml: "" };
  const site = { ...(await siteWith(app, settings)), isPreview: true };

  const page = await publicPage(app, site, values.path || "/");
  const style = await inlineStyle(settings, makeOwnerStyles(settings, "block").css, DIRECTIVES);
  c.header("Content-Security-Policy", style.policy);
  return c.html(await forPreview(page.html, page.path, style.html));
}

function forPreview(page: string, path: string, style: string): Promise<string> {
  // Relative links resolve as on the real page. Without JavaScript they open in a new tab, and never in the admin's frame.
  const base = `<base href="${escapeXml(path)}" target="_blank" data-preview>`;
  return new HTMLRewriter()
    .on("head", { element: (head) => void head.prepend(base, { html: true }) })
    .on('link[href^="/theme.css"]', { element: (link) => void link.replace(style, { html: true }) })
    .on('script, link[rel="modulepreload"], meta[http-equiv]', { element: (element) => void element.remove() })
    .on("a[target]", { element: (link) => void link.removeAttribute("target") })
    .transform(new Response(page))
    .text();
}

/** Says in the frame why there is no preview. */
export async function previewProblem(c: AdminContext, { message, status }: Refusal): Promise<Response> {
  return c.html(
    html(
      <AdminDocument site={await c.env.app.site()} title="No preview" layout="design-problem">
        <main>
          <h1>No preview</h1>
          <p data-problem>{message}</p>
        </main>
      </AdminDocument>,
    ),
    status,
  );
}
