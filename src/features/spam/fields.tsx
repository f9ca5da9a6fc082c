import type { JSX } from "hono/jsx/jsx-runtime";
import { ENGLISH } from "../../core/i18n/words.ts";
import { errorFor, Field, type Form } from "../../core/ui/form.tsx";
import { questionFor } from "./question.ts";

interface Props {
  form: Form;
  subject: string;
  /** For a form that may share its page with another. */
  idPrefix?: string;
}

/** The question, and the honeypot: a field that people do not see, under a name that no browser fills in. */
export function SpamGuards({ form, subject, idPrefix = "field" }: Props): JSX.Element {
  const { words = ENGLISH } = form;
  const { t } = words;
  return (
    <>
      <Field
        form={form}
        name="answer"
        id={`${idPrefix}-answer`}
        label={questionFor(subject, words)}
        hint={t("spam.hint")}
        inputmode="numeric"
        autocomplete="off"
      />
      <div class={errorFor(form, "remark") ? undefined : "honeypot"}>
        <Field
          form={form}
          name="remark"
          id={`${idPrefix}-remark`}
          label={t("spam.honeypot")}
          tabindex={-1}
          autocomplete="off"
        />
      </div>
    </>
  );
}
