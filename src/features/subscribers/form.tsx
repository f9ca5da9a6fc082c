import type { JSX } from "hono/jsx/jsx-runtime";
import { languageWithin } from "../../core/i18n/markup.tsx";
import type { Words } from "../../core/i18n/words.ts";
import { Field, type Form, FormProblem, Submit } from "../../core/ui/form.tsx";
import { SpamGuards } from "../spam/fields.tsx";
import { SUBSCRIBE_PATH } from "./links.ts";

/** It may share a page with the comment form, so its fields have ids of their own. */
export function SubscribeForm({ words: siteWords, form: typed }: { words: Words; form: Form }): JSX.Element {
  const words = siteWords.standalone;
  const { t } = words;
  const form = { ...typed, words };
  return (
    <form method="post" action={SUBSCRIBE_PATH} class="subscribe-form" {...languageWithin(siteWords, words)}>
      <FormProblem refusal={form.refusal} words={words} />
      <div class="fields">
        <Field
          form={form}
          name="email"
          id="subscribe-email"
          label={t("form.email")}
          type="email"
          autocomplete="email"
          required
        />
        <SpamGuards form={form} subject={SUBSCRIBE_PATH} idPrefix="subscribe" />
      </div>
      <Submit>{t("subscribe.submit")}</Submit>
    </form>
  );
}
