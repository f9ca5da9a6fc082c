import type { JSX } from "hono/jsx/jsx-runtime";
import type { Post } from "../../../drizzle/posts.ts";
import type { App } from "../../core/app.ts";
import { MAIL_IS_PRINTED, printsMail, smtpLack } from "../../core/mail.ts";
import type { Site } from "../../core/site.ts";
import { capitalised, counted } from "../../core/text/words.ts";
import { Time } from "../../core/ui/time.tsx";
import { newsletterPath } from "./offer.tsx";
import type { ListedNewsletter, Progress, Trouble } from "./progress.ts";
import { canBeSent } from "./store.ts";

export const NEWSLETTERS = "/admin/newsletters";

const BADGES: Record<Progress["status"], string> = {
  scheduled: "scheduled",
  sending: "scheduled",
  paused: "draft",
  sent: "published",
  cancelled: "trash",
};

/** Says so if mail would not reach the subscribers. */
export function MailNotice({ app }: { app: App }): JSX.Element | null {
  if (printsMail(app))
    return (
      <p class="notice warning">{MAIL_IS_PRINTED} A post still counts as sent, also after a move to a live site.</p>
    );
  const lack = smtpLack(app);
  if (!lack) return null;
  return (
    <p class="notice warning">
      Newsletters need a mail provider that offers SMTP, since Cloudflare's own mail may not carry them. {lack} Set it,
      and run <code>flyleaf deploy</code> again.
    </p>
  );
}

function summaryOf({ status, total, sent, failed, unknown }: Progress): string {
  if (status === "scheduled") return `For ${counted(total, "subscriber")}`;
  const parts = [
    `${sent.toLocaleString("en")} of ${counted(total, "mail")} sent`,
    failed > 0 && `${failed.toLocaleString("en")} failed`,
    unknown > 0 && `${unknown.toLocaleString("en")} unknown`,
  ];
  return parts.filter(Boolean).join(", ");
}

export function NewsletterItem({ site, item }: { site: Site; item: ListedNewsletter }): JSX.Element {
  const at = item.status === "scheduled" ? item.publishedAt : item.startedAt;
  return (
    <li>
      <div class="grow">
        <a class="strong" dir="auto" href={newsletterPath({ id: item.postId })}>
          {item.title}
        </a>
        <p class="meta">
          {at !== null && <Time at={at} site={site} as="dateTime" />}
          <span>{summaryOf(item)}</span>
          {item.problem && <span class="pending">Needs a look</span>}
        </p>
      </div>
      <span class={`badge ${BADGES[item.status]}`}>{capitalised(item.status)}</span>
    </li>
  );
}

interface StandingProps {
  site: Site;
  post: Pick<Post, "id" | "status" | "publishedAt">;
  progress?: Progress;
  subscribers: number;
  canSend: boolean;
}

function Button({ action, children }: { action: string; children: string }): JSX.Element {
  return (
    <form method="post" action={action}>
      <button type="submit">{children}</button>
    </form>
  );
}

function Offer({ post, subscribers, canSend }: StandingProps): JSX.Element | null {
  if (subscribers === 0) return <p>The site has no subscribers yet.</p>;
  if (post.status !== "published")
    return <p>Publishing it offers to send it to {counted(subscribers, "subscriber")}.</p>;
  if (!canSend) return null;
  return (
    <p class="actions">
      <a class="button primary" href={`${newsletterPath(post)}/send`}>
        Send to {counted(subscribers, "subscriber")}…
      </a>
    </p>
  );
}

function Counts({ progress }: { progress: Progress }): JSX.Element {
  const { status, total, unsent, unknown, problem } = progress;
  return (
    <>
      <p>{summaryOf(progress)}.</p>
      {status !== "sent" && <progress max={Math.max(1, total)} value={total - unsent} aria-label="Mails done" />}
      {problem && (
        <p class="notice problem" dir="auto">
          {problem}
          <br />
          {status === "paused"
            ? "Nobody was marked as bounced for this. Mend it, and resume."
            : "Flyleaf will try again."}
        </p>
      )}
      {unknown > 0 && (
        <p class="hint">
          A mail is unknown if the connection ended before the server's answer. It may have arrived, so it is not sent
          again.
        </p>
      )}
    </>
  );
}

/** Where a post's newsletter stands, and what can be done about it. */
export function Standing(props: StandingProps): JSX.Element {
  const { site, post, progress } = props;
  const path = newsletterPath(post);
  const status = progress?.status;
  const isOpen = status === "sending" || status === "paused";
  return (
    <section id="standing" class="standing" data-live={status === "sending" ? "" : undefined}>
      <h2>{status ? capitalised(status) : "Not sent"}</h2>
      {progress && status !== "scheduled" && <Counts progress={progress} />}
      {progress?.endedAt && (
        <p class="hint">
          Ended <Time at={progress.endedAt} site={site} as="dateTime" />.
        </p>
      )}
      {progress && status === "scheduled" && (
        <>
          <p>
            It goes to {counted(progress.total, "subscriber")} when the post appears, on{" "}
            <Time at={post.publishedAt ?? 0} site={site} as="longDateTime" />.
          </p>
          <Button action={`${path}/cancel`}>Do not send</Button>
        </>
      )}
      {isOpen && (
        <div class="actions">
          {status === "sending" ? (
            <Button action={`${path}/pause`}>Pause</Button>
          ) : (
            <Button action={`${path}/resume`}>Resume</Button>
          )}
          <a class="danger" href={`${path}/cancel`}>
            Stop for good…
          </a>
        </div>
      )}
      {status !== "scheduled" && canBeSent(progress) && <Offer {...props} />}
    </section>
  );
}

export function TroubleList({ trouble }: { trouble: Trouble[] }): JSX.Element {
  return (
    <>
      <h2>Not known to have gone</h2>
      <ul class="rows">
        {trouble.map(({ email, state, cause }) => (
          <li>
            <div class="grow">
              <strong>{email ?? "A deleted subscriber"}</strong>
              <p class="meta">{cause}</p>
            </div>
            <span class="badge">{capitalised(state)}</span>
          </li>
        ))}
      </ul>
    </>
  );
}
