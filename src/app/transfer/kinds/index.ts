import type { Kind } from "../catalog.ts";
import type { StoredKind } from "../kind.ts";
import { DERIVED } from "../kind.ts";
import { commentsKind } from "./comments.ts";
import { filesKind } from "./files.ts";
import { mediaKind } from "./media.ts";
import { menuKind } from "./menu.ts";
import { messagesKind } from "./messages.ts";
import { newslettersKind } from "./newsletters.ts";
import { peopleKind } from "./people.ts";
import { postsKind } from "./posts.ts";
import { redirectsKind } from "./redirects.ts";
import { revisionsKind } from "./revisions.ts";
import { settingsKind } from "./settings.ts";
import { statisticsKind } from "./statistics.ts";
import { subscribersKind, suppressionsKind } from "./subscribers.ts";
import { termsKind } from "./terms.ts";
import { themesKind } from "./themes.ts";

export const STORED_KINDS: Record<Kind, StoredKind> = {
  media: mediaKind,
  people: peopleKind,
  files: filesKind,
  themes: themesKind,
  settings: settingsKind,
  terms: termsKind,
  posts: postsKind,
  comments: commentsKind,
  revisions: revisionsKind,
  messages: messagesKind,
  suppressions: suppressionsKind,
  subscribers: subscribersKind,
  statistics: statisticsKind,
  newsletters: newslettersKind,
  redirects: redirectsKind,
  menu: menuKind,
};

const A_WAY_IN = "It would let whoever holds the export into the site.";
const UNDER_WAY = "It is work under way in this database and bucket.";
const HISTORY = "It is the history of this database, and not of the blog.";

/** The tables that no export holds, each with its reason. */
export const LEFT_OUT_TABLES: Record<string, string> = {
  sessions: A_WAY_IN,
  api_tokens: A_WAY_IN,
  account_links: A_WAY_IN,
  view_marks: "Its hashes mean nothing without a salt that is destroyed each night.",
  throttles: "Its counts last a day at most.",
  jobs: UNDER_WAY,
  deliveries: UNDER_WAY,
  purges: UNDER_WAY,
  post_changes: UNDER_WAY,
  media_strays: UNDER_WAY,
  downloads: UNDER_WAY,
  download_uses: UNDER_WAY,
  audit_events: HISTORY,
  events: HISTORY,
  import_marks: HISTORY,
  flyleaf_migrations: HISTORY,
  media_uses: DERIVED,
  search_entries: DERIVED,
  tallies: DERIVED,
};
