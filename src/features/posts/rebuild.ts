import { inArray, lt, sql } from "drizzle-orm";
import type { Post } from "../../../drizzle/posts.ts";
import { posts } from "../../../drizzle/posts.ts";
import { site } from "../../../drizzle/site.ts";
import type { Change } from "../../core/change.ts";
import { changeSite } from "../../core/change.ts";
import { updateEach } from "../../core/database/batches.ts";
import type { Database } from "../../core/database/index.ts";
import { found, Refusal } from "../../core/errors.ts";
import type { Subject } from "../../core/events.ts";
import type { Rebuildable } from "../../core/jobs/rebuild.ts";
import type { Job } from "../../core/jobs/run.ts";
import { causeOf } from "../../core/log.ts";
import { readSettings } from "../../core/settings.ts";
import type { SearchEntry } from "../search/entries.ts";
import { indexPosts, searchEntryFor } from "../search/entries.ts";
import type { RenderedColumns } from "./content.ts";
import { RENDER_VERSION, rendererFor } from "./content.ts";

declare module "../../core/events.ts" {
  interface Events {
    /** The present renderer refuses it, so it keeps the HTML that it had. */
    "post.rebuild-failed": Subject;
  }
}

type Stored = Pick<Post, "id" | "title" | "summary" | "body" | "format" | "lineBreaks" | "version" | "renderVersion">;
type Rebuilt = { post: Stored; rendering: RenderedColumns; searchEntry: SearchEntry };
type Failed = { post: Stored; error: unknown };

export const postRenderings: Rebuildable = {
  id: posts.id,
  isOutdated: lt(posts.renderVersion, RENDER_VERSION),
  size: sql`${posts.size}`,
  rowsABatch: 100,
  async rebuild(app, ids) {
    const { rebuilt, failed } = await renderAgain(app.db, ids);
    await changeSite(app, async (change) => {
      await store(change, rebuilt);
      // These are marked as tried, and each gets a job of its own, which shows the cause in the admin.
      const tried = failed.map(({ post }) => ({
        id: post.id,
        renderVersion: RENDER_VERSION,
        dollarMaths: null,
        embedHosts: null,
      }));
      await updateEach(change.tx, posts, posts.id, tried);
      for (const { id } of tried) change.record({ type: "post.rebuild-failed", id });
      change.record({ type: "rows.rebuilt" });
    });
  },
};

/** The setting is stored only when it is on, which is not its default. */
const dollarMathsIsOn = sql`(select json_extract(${site.settings}, '$.dollarMaths') is not null from ${site} where ${site.id} = 1)`;

/** The posts that were rendered with the other value of that setting. */
export const postsWithDollars: Rebuildable = {
  ...postRenderings,
  isOutdated: sql`${posts.dollarMaths} = 1 - ${dollarMathsIsOn}`,
};

const embedHostsHash = sql`(select sha2(coalesce(json_unquote(json_extract(${site.settings}, '$.embedHosts')), ''), 256) from ${site} where ${site.id} = 1)`;

/** The posts that have frames, and were rendered while other hosts were allowed. */
export const postsWithFrames: Rebuildable = {
  ...postRenderings,
  isOutdated: sql`${posts.embedHosts} <> ${embedHostsHash}`,
};

export const rebuildOnePost: Job<Subject> = {
  label: "Rendering a post again",
  async run(app, { id }) {
    const { rebuilt, failed } = await renderAgain(app.db, [id]);
    for (const { post, error } of failed) {
      throw new Refusal(
        422,
        `“${post.title}” keeps the HTML that it had, since it could not be rendered. ${causeOf(error)}`,
      );
    }
    await changeSite(app, async (change) => {
      await store(change, rebuilt);
      change.record({ type: "rebuild.finished" });
    });
  },
};

async function renderAgain(db: Database, ids: number[]): Promise<{ rebuilt: Rebuilt[]; failed: Failed[] }> {
  const { id, title, summary, body, format, lineBreaks, version, renderVersion } = posts;
  // Not the isolate's copy, which may be from before the change that this job follows.
  const settings = readSettings(found((await db.select({ stored: site.settings }).from(site))[0]).stored);
  const stored = await db
    .select({ id, title, summary, body, format, lineBreaks, version, renderVersion })
    .from(posts)
    .where(inArray(id, ids));
  const render = await rendererFor(
    db,
    settings,
    stored.map((post) => post.body),
  );
  const rebuilt: Rebuilt[] = [];
  const failed: Failed[] = [];
  for (const post of stored) {
    try {
      const { text, warnings: _warnings, ...rendering } = await render(post);
      rebuilt.push({ post, rendering, searchEntry: searchEntryFor({ ...post, text }) });
    } catch (error) {
      failed.push({ post, error });
    }
  }
  return { rebuilt, failed };
}

/** Only derived columns change, and only in the posts that nobody has written to since they were read. */
async function store({ tx }: Change, rebuilt: Rebuilt[]): Promise<void> {
  const { id, version, renderVersion } = posts;
  const ids = rebuilt.map(({ post }) => post.id);
  const present = await tx.select({ id, version, renderVersion }).from(posts).where(inArray(id, ids));
  const untouched = rebuilt.filter(({ post }) =>
    present.some(
      (row) => row.id === post.id && row.version === post.version && row.renderVersion === post.renderVersion,
    ),
  );
  await updateEach(
    tx,
    posts,
    id,
    untouched.map(({ post, rendering }) => ({ id: post.id, ...rendering })),
  );
  await indexPosts(
    tx,
    untouched.map(({ post, searchEntry }) => ({ id: post.id, searchEntry })),
  );
}
