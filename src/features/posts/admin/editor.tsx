import type { Child } from "hono/jsx";
import type { JSX } from "hono/jsx/jsx-runtime";
import type { Actor } from "../../../core/access/permissions.ts";
import { editPath } from "../../../core/http/paths.ts";
import type { Site } from "../../../core/site.ts";
import { parseTime, wallClock } from "../../../core/time.ts";
import { type Form, Hidden, Select, TextArea } from "../../../core/ui/form.tsx";
import type { NewsletterOffer } from "../../newsletter/offer.tsx";
import type { FullPost } from "../queries.ts";
import { RenderWarnings } from "../views/warnings.tsx";
import { formTimeZone } from "./editor-form.ts";
import { type Choices, EditorPanel } from "./editor-panel.tsx";
import { Conflict, Part } from "./editor-parts.tsx";
import { listPath } from "./labels.ts";

export interface EditorProps {
  form: Form;
  site: Site;
  /** As it is stored. Absent until the first save. */
  post?: FullPost;
  choices: Choices;
  user: Actor;
  offer?: NewsletterOffer;
  /** The form holds an autosave, not what is stored. */
  showsAutosave: boolean;
  /** What readers would not see of the text. */
  warnings: string[];
  now: number;
  /** The save was refused because `post` has moved on. */
  conflict?: boolean;
  notices?: Child;
}

function mainAction({ form: { values }, post, now }: EditorProps): string {
  const scheduled = (parseTime(values.publishedAt ?? "", values.timeZone ?? "UTC") ?? now) > now;
  if (post?.status === "published") return "Update";
  return scheduled ? "Schedule" : "Publish";
}

export function Editor(props: EditorProps): JSX.Element {
  const { form, site, post, user, now } = props;
  const timeZone = formTimeZone(form.values, site.settings.timeZone);
  const type = form.values.type === "page" ? "page" : "post";
  return (
    <form
      method="post"
      action={post ? editPath(post) : "/admin/posts"}
      class="editor"
      autocomplete="off"
      data-post={post?.id}
      data-dollar-maths={site.settings.dollarMaths ? "true" : undefined}
      data-embed-hosts={site.settings.embedHosts}
      data-live-from={post?.status === "published" ? wallClock(post.publishedAt ?? now, timeZone) : undefined}
      data-shows-autosave={props.showsAutosave ? "true" : undefined}
      // Keeps apart the unsaved text of two people who share a browser.
      data-user={user.id}
      data-refused={form.refusal && "true"}
    >
      {["version", "staleVersion", "overwrites", "formKey", "type", "timeZone", "shownSlug"].map((name) => (
        <Hidden form={form} name={name} />
      ))}
      <div class="editor-bar">
        <h1 class="hidden">{post ? `Edit ${type}` : `New ${type}`}</h1>
        <a class="back" href={listPath(type)}>
          <span>{type === "page" ? "Pages" : "Posts"}</span>
        </a>
        <Part name="badge" post={post} user={user} now={now} />
        <span class="spacer" />
        <Part name="saveOrView" post={post} user={user} now={now} />
        <button type="submit" formaction="/admin/posts/preview" formtarget="_blank" formnovalidate>
          Preview
        </button>
        <button type="submit" name="status" value="published" class="primary">
          {mainAction(props)}
        </button>
      </div>
      <div class="editor-page">
        {props.notices}
        {props.conflict && post && <Conflict post={post} />}
        <RenderWarnings warnings={props.warnings} />
        <TextArea form={form} name="title" label="Title" class="title" rows={1} placeholder="Title" required />
        <TextArea form={form} name="body" label="Text" class="body" rows={22} placeholder="Begin writing…" />
        <Select
          form={form}
          name="format"
          label="Format"
          options={[
            ["markdown", "Markdown"],
            ["html", "HTML"],
          ]}
        />
        <div class="editor-foot">
          <div class="editor-notices" />
          <div class="editor-status">
            <span class="save-state" />
            <Part name="discard" post={post} user={user} now={now} />
            <span class="word-count" />
          </div>
        </div>
      </div>
      <EditorPanel {...props} />
    </form>
  );
}
