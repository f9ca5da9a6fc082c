import { type CombinedEffects, type EffectsTable, effectsOf, type SiteEvent, type Subject } from "../core/events.ts";
import type { OnPost } from "../features/comments/store.ts";
import type { Appearance } from "../features/posts/events.ts";
import type { SiteJob } from "./jobs/kinds.ts";

/** There is only ever one, which goes on until no row is outdated. */
export const REBUILD = { kind: "rebuild", data: {}, id: "rebuild" } as const;

/** There is only ever one. Its wait lets a run of writes share it, and R2 takes only one write a second to a key. */
export const STANDBY = { kind: "standby", data: {}, id: "standby", delayMs: 5000 } as const;

/** There is only ever one. Its wait lets an import's requests share it. */
export const DOWNLOADS = { kind: "downloads", data: {}, id: "downloads", delayMs: 2000 } as const;

const ITS_POST = { posts: ({ id }: Subject) => [id] };
const NO_POST = { posts: () => [] };
const ITS_COMMENTS = { outdates: "comments", posts: ({ postId }: OnPost) => [postId] } as const;
const HIDES_ITS_POST = { ...ITS_POST, hides: ({ id }: Subject) => ({ posts: [id] }) };
const FOLLOW_SCHEDULED = { kind: "newsletter.scheduled", data: {} } as const;
const APPEARS = { ...ITS_POST, jobs: ({ wasScheduled }: Appearance) => (wasScheduled ? [FOLLOW_SCHEDULED] : []) };
const RUNS_A_NEWSLETTER = {
  outdates: "no page",
  jobs: ({ id, run }: Subject & { run: number }): SiteJob[] => [{ kind: "newsletter", data: { postId: id, run } }],
} as const;

/**
 * What follows from each kind of event. Unless its row says otherwise, an event outdates every cached page, and may have
 * changed any post.
 */
const EFFECTS: EffectsTable<SiteJob> = {
  "site.set-up": {},

  "post.published": APPEARS,
  "post.republished": APPEARS,
  "post.updated": ITS_POST,
  "post.unpublished": HIDES_ITS_POST,
  // Pages are cached until the next scheduled post, so both of these outdate them. The standby copy would show the post
  // at the time that it had before.
  "post.scheduled": {
    ...HIDES_ITS_POST,
    wasNeverSeen: true,
    jobs: ({ publishedAt }) => [{ kind: "announce", data: {}, runAt: publishedAt, id: `announce-${publishedAt}` }],
  },
  "post.unscheduled": { ...HIDES_ITS_POST, wasNeverSeen: true, jobs: () => [FOLLOW_SCHEDULED] },
  "post.deleted": { outdates: "no page" },
  "draft.changed": { outdates: "no page" },
  "autosave.stored": { outdates: "no page" },

  "comment.received": { outdates: "no page", jobs: ({ mail }) => (mail ? [{ kind: "mail.comment", data: mail }] : []) },
  "comment.approved": { ...ITS_COMMENTS, skipsPurge: true },
  "comment.edited": ITS_COMMENTS,
  "comment.removed": { ...ITS_COMMENTS, hides: ({ id }) => ({ comments: [id] }) },
  "comment.tidied": { outdates: "no page" },
  "comment.answered": { outdates: "no page", jobs: ({ replyId: id }) => [{ kind: "mail.reply", data: { id } }] },
  "replies.requested": { outdates: "no page", jobs: ({ id }) => [{ kind: "mail.reply-confirmation", data: { id } }] },
  "replies.confirmed": { outdates: "no page" },
  "replies.stopped": { outdates: "no page" },
  "thread.rearranged": { ...ITS_POST, outdates: "comments" },
  "message.received": {
    outdates: "no page",
    jobs: ({ id, mailTo }) => mailTo.map((userId) => ({ kind: "mail.message", data: { messageId: id, userId } })),
  },
  "email.erased": { outdates: "no page" },

  "subscriber.requested": { outdates: "no page", jobs: ({ id }) => [{ kind: "mail.subscription", data: { id } }] },
  "subscriber.confirmed": { outdates: "no page" },
  "subscriber.added": { outdates: "no page" },
  "subscriber.left": { outdates: "no page" },
  "subscriber.bounced": { outdates: "no page" },
  "subscriber.deleted": { outdates: "no page" },
  "subscribers.imported": { outdates: "no page" },

  "newsletter.scheduled": { outdates: "no page" },
  "newsletter.unscheduled": { outdates: "no page" },
  "newsletter.started": RUNS_A_NEWSLETTER,
  "newsletter.paused": { outdates: "no page" },
  // Its job waits for the mails that are with the server, and stores the counts.
  "newsletter.cancelled": RUNS_A_NEWSLETTER,
  "newsletter.ended": { outdates: "no page" },

  "user.added": { outdates: "no page" },
  "user.deleted": { hides: ({ id, heir }) => ({ people: [{ id, heir }] }) },
  "profile.changed": {},
  "account.changed": { outdates: "no page" },
  "email.changed": {
    outdates: "no page",
    jobs: ({ username, confirmedEmail: to }) => (to ? [{ kind: "mail.email-changed", data: { username, to } }] : []),
  },
  "confirmation.requested": { outdates: "no page", jobs: ({ id }) => [{ kind: "mail.confirmation", data: { id } }] },
  "reset.requested": { outdates: "no page", jobs: ({ id }) => [{ kind: "mail.reset", data: { id } }] },
  "invitation.made": { outdates: "no page", jobs: ({ id }) => [{ kind: "mail.invitation", data: { id } }] },
  "invitation.revoked": { outdates: "no page" },

  "image.added": { outdates: "no page" },
  "image.changed": {},
  "image.detached": {},
  "image.deleted": { outdates: "no page" },
  "file.added": { outdates: "no page" },
  "file.changed": { outdates: "no page" },
  "file.deleted": { outdates: "no page" },
  "term.added": NO_POST,
  // Posts are found by their terms' names.
  "term.changed": { ...NO_POST, jobs: () => [REBUILD] },
  "term.deleted": { jobs: () => [REBUILD] },
  "menu.changed": NO_POST,
  "redirect.changed": NO_POST,
  "settings.changed": {
    ...NO_POST,
    jobs: ({ names }) => [
      ...(names.includes("dollarMaths") || names.includes("embedHosts") ? [REBUILD] : []),
      ...(names.includes("theme") ? [{ kind: "theme.clear-faults", data: {} } as const] : []),
    ],
  },
  "statistics.deleted": { outdates: "no page" },
  "theme.added": { outdates: "no page" },
  "theme.replaced": NO_POST,
  // The theme in use cannot be deleted.
  "theme.deleted": { outdates: "no page" },

  "import.public": {},
  "import.private": { outdates: "no page" },
  "downloads.wanted": { outdates: "no page", jobs: () => [DOWNLOADS] },
  "rows.rebuilt": { outdates: "no page" },
  "rebuild.finished": {},
  "post.rebuild-failed": {
    outdates: "no page",
    jobs: ({ id }) => [{ kind: "rebuild.post", data: { id }, id: `rebuild-post-${id}` }],
  },
};

export function effectsOfWrite(happened: SiteEvent[]): CombinedEffects {
  const { outdated, jobs } = effectsOf(EFFECTS, happened);
  return { outdated, jobs: outdated ? [...jobs, STANDBY] : jobs };
}
