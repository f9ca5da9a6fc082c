import { sql } from "drizzle-orm";
import type { MiddlewareHandler } from "hono";
import { jobs } from "../../../drizzle/jobs.ts";
import { messages } from "../../../drizzle/messages.ts";
import { site } from "../../../drizzle/site.ts";
import type { Permission, SignedIn } from "../../core/access/permissions.ts";
import { type Actor, may } from "../../core/access/permissions.ts";
import type { IconName } from "../../core/admin/icons.tsx";
import type { NavigationLink } from "../../core/admin/sidebar.tsx";
import type { Database } from "../../core/database/index.ts";
import { numberOf } from "../../core/database/sql.ts";
import { tally } from "../../core/database/tallies.ts";
import { hasFailed } from "../../core/jobs/manage.ts";
import { statusScope } from "../../features/comments/store.ts";

const GROUPS: [heading: string, links: [label: string, href: string, icon: IconName, needs: Permission][]][] = [
  [
    "",
    [
      ["Dashboard", "/admin", "layoutDashboard", "write own posts"],
      ["Statistics", "/admin/stats", "chartColumn", "write own posts"],
    ],
  ],
  [
    "Content",
    [
      ["Posts", "/admin/posts", "penLine", "write own posts"],
      ["Pages", "/admin/pages", "fileText", "edit all content"],
      ["Media", "/admin/media", "image", "write own posts"],
      ["Topics", "/admin/terms", "tag", "edit all content"],
    ],
  ],
  [
    "Readers",
    [
      ["Comments", "/admin/comments", "messageCircle", "write own posts"],
      ["Subscribers", "/admin/subscribers", "mailCheck", "manage subscribers"],
      ["Newsletters", "/admin/newsletters", "send", "send newsletters"],
      ["Messages", "/admin/messages", "inbox", "manage the site"],
    ],
  ],
  [
    "Appearance",
    [
      ["Design", "/admin/design", "palette", "manage the site"],
      ["Themes", "/admin/themes", "panelsTopLeft", "manage the site"],
      ["Menus", "/admin/menu", "listTree", "manage the site"],
    ],
  ],
  [
    "Manage",
    [
      ["People", "/admin/people", "users", "manage people"],
      ["Settings", "/admin/settings", "settings", "manage the site"],
      ["Redirects", "/admin/redirects", "signpost", "manage the site"],
      ["Jobs", "/admin/jobs", "listChecks", "manage the site"],
      ["Import and export", "/admin/transfer", "arrowDownUp", "move the site"],
      ["Backups", "/admin/backups", "databaseBackup", "move the site"],
    ],
  ],
  ["", [["Account", "/account", "circleUser", "keep a profile and comment"]]],
];

/** How many things wait for this person, by the path of their section. */
async function waitingFor(db: Database, user: Actor): Promise<Record<string, number | undefined>> {
  if (!may(user, "moderate comments")) return {};
  const [row] = await db
    .select({
      comments: tally(statusScope({ status: "pending" })),
      messages: numberOf(sql`select count(*) from ${messages} where ${messages.status} = 'new'`),
      jobs: numberOf(sql`select count(*) from ${jobs} where ${hasFailed}`),
    })
    .from(site);
  return { "/admin/comments": row?.comments, "/admin/messages": row?.messages, "/admin/jobs": row?.jobs };
}

/** Tells `adminPage` what to list in its navigation. The counts are read only if a page is drawn. */
export const withNavigation: MiddlewareHandler<SignedIn> = (c, next) => {
  c.set("navigation", async () => {
    const { user } = c.var;
    const waiting = await waitingFor(c.env.app.db, user);
    return GROUPS.flatMap(([group, links]) =>
      links
        .filter(([, , , needs]) => may(user, needs))
        .map(([label, href, icon]): NavigationLink => ({ label, href, icon, group, waiting: waiting[href] })),
    );
  });
  return next();
};
