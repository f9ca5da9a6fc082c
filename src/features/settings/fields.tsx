import type { JSX } from "hono/jsx/jsx-runtime";
import type { App } from "../../core/app.ts";
import { PROVIDERS } from "../../core/players/providers.ts";
import { Checkbox, Field, type Form, Select, TextArea } from "../../core/ui/form.tsx";
import { frontPageField } from "./front-page-field.tsx";
import { LanguageField } from "./language-field.tsx";
import { TimeZoneField } from "./time-zone-field.tsx";

export function generalFields(form: Form, app: App): JSX.Element {
  return (
    <>
      <Field form={form} name="title" label="Title" required />
      <Field form={form} name="description" label="Description" hint="Shown on the home page and in search engines." />
      <Field
        form={form}
        name="url"
        label="Site address"
        hint="Feeds and shared links start with this."
        placeholder={app.env.SITE_URL}
      />
      <LanguageField form={form} />
      <TimeZoneField form={form} />
    </>
  );
}

export async function readingFields(form: Form, app: App): Promise<JSX.Element> {
  return (
    <>
      {await frontPageField(app, form)}
      <Field form={form} name="postsPerPage" label="Posts a page" type="number" min={1} max={100} />
      <Checkbox form={form} name="liftEdits" label="Mark edited posts as updated, and lift them to the top" />
      <Checkbox
        form={form}
        name="dollarMaths"
        label="Read $…$ as a formula"
        hint="$$…$$ always is one. Existing posts follow within minutes."
      />
      <Checkbox
        form={form}
        name="statistics"
        label="Count views and visitors"
        hint="With no cookie, no third party and no stored IP address. Turning it off keeps the numbers."
      />
      <TextArea
        form={form}
        name="embedHosts"
        label="Other hosts that posts may embed"
        hint={`One on each line, like player.example.com. Writers can then paste its embed code, and existing posts follow within minutes. These need no entry: ${PROVIDERS.map(({ name }) => name).join(", ")}.`}
        dir="ltr"
        spellcheck={false}
        autocapitalize="off"
      />
    </>
  );
}

export function commentFields(form: Form): JSX.Element {
  return (
    <>
      <Checkbox form={form} name="commentsOpen" label="Take comments" />
      <Select
        form={form}
        name="moderation"
        label="Hold for approval"
        options={[
          ["all", "Every comment"],
          ["first", "A reader's first comment"],
          ["none", "Only doubtful comments"],
        ]}
      />
      <Field
        form={form}
        name="closeCommentsAfterDays"
        label="Close after this many days"
        hint="0 means never."
        type="number"
        min={0}
      />
      <Field
        form={form}
        name="maxLinks"
        label="Links allowed"
        hint="A comment with more is held."
        type="number"
        min={0}
      />
      <TextArea
        form={form}
        name="blockList"
        label="Block list"
        hint="A whole word, a name or an address on each line. A match goes to the spam folder."
      />
    </>
  );
}

export function memberFields(form: Form): JSX.Element {
  return (
    <Checkbox
      form={form}
      name="registration"
      label="Let anyone register"
      hint="Members have a profile and comment under it."
    />
  );
}
