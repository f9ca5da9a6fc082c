import type { JSX } from "hono/jsx/jsx-runtime";
import { isVisible, type Post } from "../../../drizzle/posts.ts";
import { type Actor, may } from "../../core/access/permissions.ts";
import type { App } from "../../core/app.ts";
import { Refusal } from "../../core/errors.ts";
import { editPath } from "../../core/http/paths.ts";
import { smtpLack } from "../../core/mail.ts";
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
  return { subscribers, isChosen, canSend: !smtpLack(app), path: post && newsletterPath(post) };
}

export function NewsletterChoice({ form, offer }: { form: Form; offer: NewsletterOffer }): JSX.Element {
  const { subscribers, isChosen, canSend, path } = offer;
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
      hint={preview || "Save a draft first to preview the mail."}
    />
  );
}

/**
 * Follows the box of `NewsletterChoice`, once the post is saved, and gives a sentence about what came of it. The post
 * is published either way, so a refusal is only told.
 */
export async function followChoice(app: App, user: Actor, post: Offered, ticked?: string): Promise<string> {
  if (post.status !== "published" || ticked === undefined) return "";
  try {
    if (ticked === "true") {
      const { status } = await sendNewsletter(app, user, post.id);
      return status === "scheduled"
        ? "The subscribers get it when it appears."
        : "It is on its way to the subscribers.";
    }
    if ((await newsletterOf(app.db, post.id))?.status !== "scheduled") return "";
    await controlNewsletter(app, user, post.id, "cancel");
    return "The subscribers will not get it.";
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return `No newsletter was started: ${error.message}`;
  }
}
