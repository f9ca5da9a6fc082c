import type { JSX } from "hono/jsx/jsx-runtime";
import { Checkbox, errorFor, Field, TextArea } from "../../../core/ui/form.tsx";
import type { EditorProps } from "./editor.tsx";

const FIELDS = ["seoTitle", "seoDescription", "canonicalUrl", "noindex"];

/** The editor's script draws the previews, from what the data attributes say of the site. */
export function SearchFields({ form, site, post }: EditorProps): JSX.Element {
  return (
    <details
      class="search-fields"
      open={FIELDS.some((name) => errorFor(form, name))}
      data-site-title={site.settings.title}
      data-site-description={site.settings.description}
      data-site-url={site.url}
      data-cover={site.cover?.social}
      data-front-page={post && post.slug === site.frontPageSlug ? "true" : undefined}
    >
      <summary>Search and sharing</summary>
      <Field form={form} name="seoTitle" label="Search title" hint="About 60 characters are shown." />
      <TextArea
        form={form}
        name="seoDescription"
        label="Search description"
        rows={3}
        hint="About 160 characters are shown."
      />
      <Field
        form={form}
        name="canonicalUrl"
        label="Canonical URL"
        hint="Where the original is, if this first appeared elsewhere."
        inputmode="url"
        dir="ltr"
      />
      <Checkbox form={form} name="noindex" label="Do not index" hint="Asks search engines to leave it out." />
    </details>
  );
}
