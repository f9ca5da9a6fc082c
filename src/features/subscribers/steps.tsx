import type { JSX } from "hono/jsx/jsx-runtime";
import type { RefusalStatus } from "../../core/errors.ts";
import { withMarkup } from "../../core/i18n/markup.tsx";
import type { PhraseKey, Words } from "../../core/i18n/words.ts";
import { type Form, Submit } from "../../core/ui/form.tsx";
import { SubscribeForm } from "./form.tsx";
import { CONFIRM_PATH, SUBSCRIBE_PATH, UNSUBSCRIBE_PATH } from "./links.ts";
import type { Subscription } from "./subscription.ts";

/** What one of the pages of subscribing and unsubscribing says. A theme draws it. */
export interface Step {
  title: string;
  text: JSX.Element;
  form?: JSX.Element;
  status?: RefusalStatus;
}

const LEFT = { posts: "subscribe.leftPosts", replies: "subscribe.leftReplies" } as const;

function About({ words, phrase, email }: { words: Words; phrase: PhraseKey; email: string }): JSX.Element {
  return (
    <p>
      {withMarkup(words, phrase, {
        email: (
          <b dir="ltr" class="typed">
            {email}
          </b>
        ),
      })}
    </p>
  );
}

const Link = ({ href, text }: { href: string; text: string }): JSX.Element => (
  <p>
    <a href={href}>{text}</a>
  </p>
);

export function formStep(words: Words, form: Form): Step {
  return {
    title: words.t("subscribe.title"),
    text: <p>{words.t("subscribe.intro")}</p>,
    form: <SubscribeForm words={words} form={form} />,
    status: form.refusal?.status,
  };
}

export function sentStep({ t }: Words): Step {
  return { title: t("subscribe.sentTitle"), text: <p role="status">{t("subscribe.sent")}</p> };
}

export function confirmStep(words: Words, subscription: Subscription | undefined, token: string): Step {
  const { t } = words;
  if (!subscription) {
    const text = (
      <>
        <p>{t("subscribe.expired")}</p>
        <Link href={SUBSCRIBE_PATH} text={t("subscribe.title")} />
      </>
    );
    return { title: t("subscribe.confirmTitle"), text, status: 410 };
  }
  const { topic, email, isOn } = subscription;
  const text = (
    <>
      <About words={words} phrase={`subscribe.${topic}`} email={email} />
      {isOn ? (
        <Link href="/" text={t("site.goHome")} />
      ) : (
        <form method="post" action={`${CONFIRM_PATH}/${token}`}>
          <Submit>{t("confirm.submit")}</Submit>
        </form>
      )}
    </>
  );
  return { title: t(isOn ? "subscribe.doneTitle" : "subscribe.confirmTitle"), text };
}

export function unsubscribeStep(words: Words, subscription: Subscription | undefined, token: string): Step {
  const { t } = words;
  if (!subscription) return { title: t("subscribe.unsubscribe"), text: <p>{t("subscribe.unknown")}</p>, status: 404 };
  if (!subscription.isOn) return leftStep(words, subscription, subscription.start && token);
  const text = (
    <>
      <About words={words} phrase={`subscribe.${subscription.topic}`} email={subscription.email} />
      <form method="post" action={`${UNSUBSCRIBE_PATH}/${token}`}>
        <Submit>{t("subscribe.unsubscribe")}</Submit>
      </form>
    </>
  );
  return { title: t("subscribe.unsubscribe"), text };
}

/** Without a token, it is too late to undo. */
export function leftStep(words: Words, { topic, email }: Subscription, token: string | undefined): Step {
  const { t } = words;
  const text = (
    <>
      <About words={words} phrase={LEFT[topic]} email={email} />
      {token ? (
        <form method="post" action={`${UNSUBSCRIBE_PATH}/${token}/undo`}>
          <button type="submit">{t("subscribe.undo")}</button>
        </form>
      ) : (
        <Link href={SUBSCRIBE_PATH} text={t("subscribe.title")} />
      )}
    </>
  );
  return { title: t("subscribe.leftTitle"), text };
}
