import type { JSX } from "hono/jsx/jsx-runtime";
import { Checkbox, errorFor, Field, type Form, Select, TextArea } from "../../../core/ui/form.tsx";
import { type ImageChoice, ImageField } from "../../media/image-field.tsx";
import type { EditorProps } from "./editor.tsx";
import { Part } from "./editor-parts.tsx";
import { isLiftable, PublishOptions } from "./editor-publishing.tsx";
import { SearchFields } from "./editor-search.tsx";

export interface Choices {
  categories: string[];
  mayAddCategory: boolean;
  /** Empty for someone who may only write under their own name. */
  writers: { id: number; name: string }[];
  images: ImageChoice[];
}

function Categories({ form, choices }: { form: Form; choices: Choices }): JSX.Element {
  const ticked = (form.values.categories ?? "").split("\n").filter(Boolean);
  const names = [...new Set([...ticked, ...choices.categories])];
  return (
    <fieldset class="choices">
      <legend class={names.length > 0 ? undefined : "hidden"}>Categories</legend>
      {/* A browser sends nothing when no box is ticked, which would leave the categories as they were. */}
      <input type="hidden" name="categories[]" value="" />
      <div>
        {names.map((name) => (
          <label>
            <input type="checkbox" name="categories[]" value={name} checked={ticked.includes(name)} /> {name}
          </label>
        ))}
      </div>
      {choices.mayAddCategory && <Field form={form} name="newCategory" label="New category" />}
      {errorFor(form, "categories") && <p class="error">{errorFor(form, "categories")}</p>}
    </fieldset>
  );
}

export function EditorPanel(props: EditorProps): JSX.Element {
  const { form, site, post, user, choices, offer, now } = props;
  const isPost = form.values.type !== "page";
  const zone = form.values.timeZone;
  return (
    <aside class="editor-panel" id="editor-panel" aria-label="Details">
      <PublishOptions form={form} canLift={isLiftable(site, post, now)} offer={offer} />
      <Field
        form={form}
        name="slug"
        label="Slug"
        hint="Leave it empty to use the title."
        dir="auto"
        autocomplete="off"
      />
      <Field
        form={form}
        name="publishedAt"
        label="Publication time"
        type="datetime-local"
        hint={`In ${zone}. Empty means now.`}
      />
      <TextArea form={form} name="summary" label="Summary" rows={3} hint="Shown in lists, in place of the opening." />
      <ImageField form={form} name="featuredImageId" label="Featured image" images={choices.images} />
      {isPost ? (
        <>
          <Field form={form} name="tags" label="Tags" hint="Separated by commas." dir="auto" />
          <Categories form={form} choices={choices} />
          <Field
            form={form}
            name="stickyUntil"
            label="Pin until"
            type="datetime-local"
            hint="Stays first until then."
          />
        </>
      ) : (
        <Checkbox form={form} name="contactForm" label="Show the contact form" />
      )}
      <Checkbox form={form} name="commentsOpen" label="Take comments" />
      <Checkbox form={form} name="lineBreaks" label="Keep line breaks" hint="In Markdown, a new line stays one." />
      {choices.writers.length > 1 && (
        <Select
          form={form}
          name="authorId"
          label="Author"
          options={choices.writers.map(({ id, name }) => [String(id), name])}
        />
      )}
      <SearchFields {...props} />
      <Part name="actions" post={post} user={user} now={now} />
    </aside>
  );
}
