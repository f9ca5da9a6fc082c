import type { JSX } from "hono/jsx/jsx-runtime";
import { isVisible, type Post } from "../../../drizzle/posts.ts";
import { type Actor, may } from "../../core/access/permissions.ts";
import type { App } from "../../core/app.ts";
import { Refusal } from "../../core/errors.ts";
import { editPath } from "../../core/http/paths.ts";
import { MAIL_IS_PRINTED, printsMail, smtpLack } from "../../core/mail.ts";
import { counted } from "../../core/text/words.ts";
import { Checkbox, type Form } from "../../core/ui/form.tsx";
import { countActiveSubscribers } from "../subscribers/store.ts";
import { controlNewsletter, sendNewsletter } from "./newsletters.ts";
import { canBeSent, newsletterOf } from "./store.ts";

type Offered = Pick<Post, "id" | "type" | "status" | "publishedAt">;

/** What publishing offers. */
export interface NewsletterOffer {
  subscribers: number;
  /** It was asked for when the post was scheduled. */
  isChosen: boolean;
  canSend: boolean;
  isPrinted: boolean;
  /** Absent until the post is first saved. */
  path?: string;
}

export const newsletterPath = (post: { id: number }): string => `${editPath(post)}/newsletter`;

/** For a post that readers cannot see yet. One that they can is sent from its Newsletter page. */
export async function newsletterOffer(app: App, user: Actor, post?: Offered): Promise<NewsletterOffer | undefined> {
  if (!may(user, "send newsletters") || post?.type === "page") return undefined;
  if (post && isVisible(post, app.clock.now())) return undefined;
  const [subscribers, newsletter] = await Promise.all([
    countActiveSubscribers(app.db),
    post && newsletterOf(app.db, post.id),
  ]);
  const isChosen = newsletter?.status === "scheduled";
  if (!canBeSent(newsletter) || (subscribers === 0 && !isChosen)) return undefined;
  return {
    subscribers,
    isChosen,
    canSend: !smtpLack(app),
    isPrinted: printsMail(app),
    path: post && newsletterPath(post),
  };
}

export function NewsletterChoice({ form, offer }: { form: Form; offer: NewsletterOffer }): JSX.Element {
  const { subscribers, isChosen, canSend, isPrinted, path } = offer;
  if (!canSend) {
    return (
      <p class="hint">
        It cannot be sent to the {counted(subscribers, "subscriber")} until{" "}
        <a href="/admin/newsletters" target="_blank" rel="noopener">
          a mail server is set up
        </a>
        .
      </p>
    );
  }
  const preview = path && (
    <a href={path} target="_blank" rel="noopener">
      Preview the mail, or send a test
    </a>
  );
  return (
    <Checkbox
      form={{ ...form, values: { newsletter: form.values.newsletter ?? String(isChosen) } }}
      name="newsletter"
      label={`Also send to ${counted(subscribers, "subscriber")}`}
      hint={
        <>
          {isPrinted && `${MAIL_IS_PRINTED} `}
          {preview || "Save a draft first to preview the mail."}
        </>
      }
    />
  );
}

/** For an unticked box. It comes before the save, which could publish the post and so start the send. */
export async function dropScheduledNewsletter(app: App, user: Actor, postId: number): Promise<void> {
  if ((await newsletterOf(app.db, postId))?.status === "scheduled")
    await controlNewsletter(app, user, postId, "cancel");
}

/** For a ticked box, once the post is published. That has happened either way, so a refusal is only told. */
export async function sendAsChosen(app: App, user: Actor, postId: number): Promise<string> {
  const onItsWay = "It is on its way to the subscribers.";
  try {
    const { status } = await sendNewsletter(app, user, postId);
    return status === "scheduled" ? "The subscribers get it when it appears." : onItsWay;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    // One that was scheduled has been started by the save itself.
    const hasBegun = (await newsletterOf(app.db, postId))?.status === "sending";
    return hasBegun ? onItsWay : `No newsletter was started: ${error.message}`;
  }
}
