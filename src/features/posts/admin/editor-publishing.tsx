import type { JSX } from "hono/jsx/jsx-runtime";
import { isVisible } from "../../../../drizzle/posts.ts";
import type { Actor } from "../../../core/access/permissions.ts";
import type { App } from "../../../core/app.ts";
import { instantOf } from "../../../core/http/validation.ts";
import type { Site } from "../../../core/site.ts";
import { Checkbox, type Form } from "../../../core/ui/form.tsx";
import { Time } from "../../../core/ui/time.tsx";
import { NewsletterChoice, type NewsletterOffer, newsletterOffer } from "../../newsletter/offer.tsx";
import { renderWriting } from "../content.ts";
import { isReworded } from "../edits.ts";
import type { FullPost } from "../queries.ts";
import type { PostChanges } from "../schemas.ts";
import { RenderWarnings } from "../views/warnings.tsx";
import type { Publishing } from "./editor-answers.ts";
import { looksMinor } from "./editor-minor.ts";

interface OptionsProps {
  form: Form;
  /** Whether this save could show as an update. */
  canLift: boolean;
  offer?: NewsletterOffer;
}

/**
 * Choices that apply to one press of the main button. They are plain fields, which are sent with that save: from the
 * dialog, or without a script from the side panel.
 */
export function PublishOptions({ form, canLift, offer }: OptionsProps): JSX.Element {
  return (
    <div class="publish-options">
      {canLift && (
        <Checkbox form={form} name="minor" label="Minor edit" hint="Not shown as an update, and not lifted in lists." />
      )}
      {offer && <NewsletterChoice form={form} offer={offer} />}
    </div>
  );
}

export const isLiftable = ({ settings }: Site, post: FullPost | undefined, now: number): boolean =>
  settings.liftEdits && post?.type === "post" && isVisible(post, now);

interface Plan {
  site: Site;
  post: FullPost;
  /** The publication time that saving would give it. */
  at: number;
  now: number;
}

function actionOf({ post, at, now }: Plan): string {
  if (post.status === "published" && isVisible(post, now) === at <= now) return "Update";
  return at > now ? "Schedule" : "Publish";
}

function WhatHappens({ site, post, at, now }: Plan): JSX.Element {
  const isLive = isVisible(post, now);
  const time = (
    <strong>
      <Time at={at} site={site} as="longDateTime" /> ({site.settings.timeZone.replaceAll("_", " ")})
    </strong>
  );
  if (at > now)
    return (
      <p>
        {isLive ? "It leaves the site now, and comes back on" : "Readers will see it from"} {time}.
      </p>
    );
  if (isLive && at === post.publishedAt) return <p>Readers will see your changes at once.</p>;
  return <p>Readers will see it at once, dated {time}.</p>;
}

/** Says what the main button is about to do. It stores nothing. */
export async function publishingFor(app: App, user: Actor, post: FullPost, changes: PostChanges): Promise<Publishing> {
  const site = await app.site();
  const now = app.clock.now();
  const { title = post.title, body = post.body, format = post.format, lineBreaks = post.lineBreaks } = changes;
  const summary = changes.summary === undefined ? post.summary : (changes.summary ?? "");
  const words = { title, summary, body, format, lineBreaks };
  const rendering = await renderWriting(app, words);

  const typedTime = instantOf(changes.publishedAt, site.settings.timeZone);
  const keepsTime = typedTime === undefined || isVisible(post, now);
  const plan = { site, post, now, at: typedTime ?? (keepsTime ? post.publishedAt : null) ?? now };
  const action = actionOf(plan);

  const canLift = isLiftable(site, post, now) && plan.at <= now && isReworded(post, words);
  const isMinor = canLift && looksMinor({ ...post, ...(await renderWriting(app, post)) }, { ...words, ...rendering });
  const isEmpty =
    !(changes.contactForm ?? post.contactForm) && /^(?:\s|<\/?(?:p|br|h\d)\b[^>]*>)*$/.test(rendering.html);
  const hasWarning = isEmpty || rendering.warnings.length > 0;
  const heading = `${action} this ${post.type}?`;
  if (action === "Update" && plan.at === post.publishedAt && !canLift && !hasWarning) return { title: heading };
  const offer = await newsletterOffer(app, user, post);

  const content = (
    <form class="publishing" method="dialog">
      <p class="strong" dir="auto">
        {title}
      </p>
      <WhatHappens {...plan} />
      {(changes.noindex ?? post.noindex) && <p>Search engines are asked to leave it out.</p>}
      {isEmpty && <p class="notice warning">It has no text yet, so readers would see only its title.</p>}
      {rendering.warnings.length > 0 && <RenderWarnings warnings={rendering.warnings} />}
      {isMinor && <p>Only a few words have changed, so this looks like a minor edit.</p>}
      <PublishOptions form={{ values: { minor: String(isMinor) } }} canLift={canLift} offer={offer} />
      <div class="actions">
        <button type="submit" class="primary" value="confirm" autofocus>
          {plan.at > now ? action : `${action} now`}
        </button>
        <button type="submit" value="cancel" formnovalidate>
          Not yet
        </button>
        {!isVisible(post, now) && (
          <button type="submit" class="link" value="time" formnovalidate>
            Change the time
          </button>
        )}
      </div>
    </form>
  );
  return { title: heading, html: String(content) };
}
