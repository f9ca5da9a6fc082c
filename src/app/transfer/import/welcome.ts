import { not, sql } from "drizzle-orm";
import { posts } from "../../../../drizzle/posts.ts";
import type { Database } from "../../../core/database/index.ts";
import { removePosts } from "../../deletion/trash.ts";
import { WELCOME_ORIGIN } from "../../setup/welcome.ts";
import type { Run } from "./batch.ts";

const untouchedWelcome = sql`(${posts.origin} like ${`${WELCOME_ORIGIN}%`} and ${posts.commentCount} = 0 and ${posts.editedAt} is null)`;

/** Whether the site has no posts but an untouched welcome post. */
export async function isNewSite(db: Database): Promise<boolean> {
  return (await db.select({ id: posts.id }).from(posts).where(not(untouchedWelcome)).limit(1)).length === 0;
}

/** Says whether the site is new. If so its welcome post goes, since it holds the first short link. */
export async function makeWayForRestore(run: Run): Promise<boolean> {
  const isNew = await isNewSite(run.tx);
  if (isNew) await removePosts(run, untouchedWelcome);
  return isNew;
}
