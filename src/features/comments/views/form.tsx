import type { JSX } from "hono/jsx/jsx-runtime";
import { postPath } from "../../../core/http/paths.ts";
import { languageWithin, withMarkup } from "../../../core/i18n/markup.tsx";
import type { Words } from "../../../core/i18n/words.ts";
import { BLANK_FORM, Checkbox, Field, type Form, FormProblem, Submit, TextArea } from "../../../core/ui/form.tsx";
import { SpamGuards } from "../../spam/fields.tsx";
import { questionNumber } from "../../spam/question.ts";
import type { ShownComment } from "../thread.ts";
import { questionSubject } from "../thread.ts";

interface Props {
  words: Words;
  post: { id: number; slug: string };
  form: Form;
  parent?: ShownComment;
  /** Known only on an uncached page. */
  memberName?: string;
  canMail?: boolean;
}

/** The browser requires none of these: on a cached page, a member or a remembered reader leaves them empty. */
function GuestFields({ form, subject }: { form: Form & { words: Words }; subject: string }): JSX.Element {
  const { t } = form.words;
  return (
    <div class="guest">
      <Field form={form} name="name" label={t("form.name")} autocomplete="name" hint={t("comments.nameHint")} />
      <Field
        form={form}
        name="email"
        label={t("form.email")}
        type="email"
        autocomplete="email"
        hint={t("comments.emailHint")}
      />
      <Field
        form={form}
        name="website"
        label={t("form.website")}
        inputmode="url"
        autocomplete="url"
        hint={t("comments.websiteHint")}
      />
      <SpamGuards form={form} subject={subject} />
      <Checkbox form={form} name="remember" label={t("comments.remember")} />
    </div>
  );
}

function Controls({ words: siteWords, post, form: typed, parent, memberName, canMail }: Props): JSX.Element {
  const words = siteWords.standalone;
  const { t } = words;
  const form = { ...typed, words };
  return (
    <>
      <h3>
        {parent ? withMarkup(words, "comments.replyTo", { name: <bdi>{parent.name}</bdi> }) : t("comments.leave")}
      </h3>
      <FormProblem refusal={form.refusal} words={words} />
      {parent && <input type="hidden" name="parentId" value={parent.id} />}
      <TextArea form={form} name="body" label={t("comments.body")} rows={5} required />
      {memberName ? (
        <p class="hint">{withMarkup(words, "comments.as", { name: <bdi>{memberName}</bdi> })}</p>
      ) : (
        <GuestFields form={form} subject={questionSubject(post)} />
      )}
      {canMail && <Checkbox form={form} name="mailReplies" label={t("comments.mailReplies")} />}
      <Submit>{t(parent ? "comments.submitReply" : "comments.submit")}</Submit>{" "}
      {parent && (
        <a class="button" href={`${postPath(post)}#comments`}>
          {t("form.cancel")}
        </a>
      )}
    </>
  );
}

function WholeForm(props: Props & { action: string }): JSX.Element {
  const { words, action } = props;
  return (
    <form method="post" action={action} id="respond" class="respond" {...languageWithin(words, words.standalone)}>
      <Controls {...props} />
    </form>
  );
}

/** Blank forms differ only in their action, their box for mail and their question, of which there are few. They are much of a post's page. */
const blankForms = new WeakMap<Words, Map<string, string>>();

/** The form as HTML. */
export function commentForm(props: Props): string {
  const { words, post, form, parent, memberName, canMail } = props;
  const action = `/comment/on/${post.id}#respond`;
  if (form !== BLANK_FORM || parent || memberName) return String(<WholeForm {...props} action={action} />);
  const variants = blankForms.get(words) ?? new Map<string, string>();
  const variant = `${questionNumber(questionSubject(post))} ${canMail}`;
  const blank = variants.get(variant) ?? String(<WholeForm {...props} action="" />);
  blankForms.set(words, variants.set(variant, blank));
  return blank.replace('action=""', `action="${action}"`);
}
