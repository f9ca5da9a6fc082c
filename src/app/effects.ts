import type { EffectsTable } from "../core/events.ts";
import type { SiteJob } from "./jobs/kinds.ts";

/** There is only ever one, which goes on until no row is outdated. */
export const REBUILD = { kind: "rebuild", data: {}, id: "rebuild" } as const;

/** What follows from each kind of event. Unless its row says otherwise, an event outdates every cached page. */
export const EFFECTS: EffectsTable<SiteJob> = {
  "post.published": {},
  "post.republished": {},
  "post.updated": {},
  "post.unpublished": { isTakedown: true },
  // Pages are cached until the next scheduled post, so both of these outdate them.
  "post.scheduled": {
    jobs: ({ publishedAt }) => [{ kind: "announce", data: {}, runAt: publishedAt, id: `announce-${publishedAt}` }],
  },
  "post.unscheduled": {},
  "post.deleted": { outdates: "no page" },
  "draft.changed": { outdates: "no page" },
  "autosave.stored": { outdates: "no page" },

  "comment.received": { outdates: "no page", jobs: ({ mail }) => (mail ? [{ kind: "mail.comment", data: mail }] : []) },
  "comment.approved": {},
  "comment.edited": {},
  "comment.removed": {},
  "comment.tidied": { outdates: "no page" },
  "thread.rearranged": {},
  "message.received": {
    outdates: "no page",
    jobs: ({ id, mailTo }) => mailTo.map((userId) => ({ kind: "mail.message", data: { messageId: id, userId } })),
  },
  "email.erased": { outdates: "no page" },

  "user.added": { outdates: "no page" },
  "user.deleted": {},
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
  "term.added": {},
  // Posts are found by their terms' names.
  "term.changed": { jobs: () => [REBUILD] },
  "term.deleted": { jobs: () => [REBUILD] },
  "menu.changed": {},
  "redirect.changed": {},
  "settings.changed": {
    jobs: ({ names }) => [
      ...(names.includes("dollarMaths") || names.includes("embedHosts") ? [REBUILD] : []),
      ...(names.includes("theme") ? [{ kind: "theme.clear-faults", data: {} } as const] : []),
    ],
  },
  "theme.added": { outdates: "no page" },
  "theme.replaced": {},
  // The theme in use cannot be deleted.
  "theme.deleted": { outdates: "no page" },

  "import.public": {},
  "import.private": { outdates: "no page" },
  "rows.rebuilt": { outdates: "no page" },
  "rebuild.finished": {},
  "post.rebuild-failed": {
    outdates: "no page",
    jobs: ({ id }) => [{ kind: "rebuild.post", data: { id }, id: `rebuild-post-${id}` }],
  },
};
