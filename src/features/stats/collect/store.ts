import { and, eq, inArray, or, sql } from "drizzle-orm";
import { users } from "../../../../drizzle/accounts.ts";
import { posts, visible } from "../../../../drizzle/posts.ts";
import { site } from "../../../../drizzle/site.ts";
import { viewMarks, viewTotals, WHOLE_SITE } from "../../../../drizzle/stats.ts";
import { terms } from "../../../../drizzle/terms.ts";
import type { App } from "../../../core/app.ts";
import { withinBudget } from "../../../core/database/batches.ts";
import { DEADLOCK, isSqlError } from "../../../core/database/errors.ts";
import type { Database } from "../../../core/database/index.ts";
import { incoming, relatedRows } from "../../../core/database/sql.ts";
import { logError } from "../../../core/log.ts";
import { readSettings } from "../../../core/settings.ts";
import { FIXED_PATHS } from "./describe.ts";
import { type Known, marksIn, type Tally, tally } from "./tally.ts";
import type { ViewMessage } from "./view.ts";

/** Keeps each statement, and the answer that lists the marks, well under a megabyte. */
const VIEWS_A_TRANSACTION = 1000;
const ATTEMPTS = 4;

/** Another transaction stored one of the marks after they were read. */
class Overtaken extends Error {}

/** The consumer of the queue. */
export async function receiveViews(app: App, batch: MessageBatch<ViewMessage>): Promise<void> {
  const waiting = batch.messages.map((message) => ({ message, size: message.body.views.length }));
  while (waiting.length > 0) {
    const messages = waiting.splice(0, withinBudget(waiting, VIEWS_A_TRANSACTION).length).map(({ message }) => message);
    try {
      await storeViews(
        app,
        messages.map(({ body }) => body),
      );
      for (const message of messages) message.ack();
    } catch (error) {
      logError(app, "views.failed", error);
      for (const message of messages) message.retry();
    }
  }
}

/**
 * Adds views to the totals in five statements, and without the site lock. A message's id is stored in the same
 * transaction as its views, so it counts once however often it comes.
 */
export async function storeViews(app: App, messages: ViewMessage[], attemptsLeft = ATTEMPTS): Promise<void> {
  const known = await readKnown(app, messages);
  const added = known && tally(messages, known);
  if (!added?.marks.length) return;
  try {
    await app.db.transaction((tx) => addTally(tx, added));
  } catch (error) {
    if (attemptsLeft === 1 || !(error instanceof Overtaken || isSqlError(error, DEADLOCK))) throw error;
    await storeViews(app, messages, attemptsLeft - 1);
  }
}

const distinct = (names: string[]): string[] => [...new Set(names)];

/** Gives nothing if statistics have been turned off meanwhile. */
async function readKnown({ db, clock }: App, messages: ViewMessage[]): Promise<Known | undefined> {
  const views = messages.flatMap((message) => message.views);
  const days = distinct(views.map(({ day }) => day));
  const paths = distinct(views.map(({ path }) => path));
  const slugsUnder = (folder: RegExp): string[] =>
    paths.flatMap((path) => (folder.test(path) ? path.replace(folder, "") : []));
  const isViewed = and(inArray(posts.slug, slugsUnder(/^\//)), visible(clock.now()));
  const hasWritten = sql`exists (select 1 from ${posts} where ${posts.authorId} = ${users.id})`;
  const isOfSiteOrViewed = or(
    eq(viewTotals.postId, WHOLE_SITE),
    sql`${viewTotals.postId} in (select ${posts.id} from ${posts} where ${isViewed})`,
  );

  const [row] = await db
    .select({
      settings: site.settings,
      posts: relatedRows({ id: posts.id, slug: posts.slug }, sql`from ${posts} where ${isViewed}`),
      terms: relatedRows(
        { kind: terms.kind, slug: terms.slug },
        sql`from ${terms} where ${inArray(terms.slug, slugsUnder(/^\/(tag|category)\//))}`,
      ),
      authors: relatedRows(
        { username: users.username },
        sql`from ${users} where ${inArray(users.username, slugsUnder(/^\/author\//))} and ${hasWritten}`,
      ),
      marks: relatedRows(
        { day: viewMarks.day, mark: viewMarks.mark, count: viewMarks.count },
        sql`from ${viewMarks} where ${inArray(viewMarks.day, days)} and ${inArray(viewMarks.mark, distinct(messages.flatMap(marksIn)))}`,
      ),
      referrers: relatedRows(
        { day: viewTotals.day, postId: viewTotals.postId, name: viewTotals.name },
        sql`from ${viewTotals} where ${and(eq(viewTotals.dimension, "referrer"), inArray(viewTotals.day, days), isOfSiteOrViewed)}`,
      ),
    })
    .from(site);
  if (!row || !readSettings(row.settings).statistics) return undefined;

  const lists = [
    ...FIXED_PATHS,
    ...row.terms.map(({ kind, slug }) => `/${kind}/${slug}`),
    ...row.authors.map(({ username }) => `/author/${username}`),
  ];
  const pages: Known["pages"] = new Map(lists.map((path) => [path, undefined]));
  for (const { id, slug } of row.posts) pages.set(`/${slug}`, id);
  return { pages, marks: row.marks, referrers: row.referrers };
}

async function addTally(tx: Database, { marks, totals }: Tally): Promise<void> {
  const { rowsAffected } = await tx
    .insert(viewMarks)
    .values(marks)
    .onDuplicateKeyUpdate({ set: { count: sql`${viewMarks.count} + ${incoming(viewMarks.count)}` } });
  // MySQL counts a new row as one, and an updated row as two.
  if (rowsAffected !== marks.reduce((sum, { isNew }) => sum + (isNew ? 1 : 2), 0)) throw new Overtaken();
  if (totals.length === 0) return;
  const { views, visitors } = viewTotals;
  await tx
    .insert(viewTotals)
    .values(totals)
    .onDuplicateKeyUpdate({
      set: { views: sql`${views} + ${incoming(views)}`, visitors: sql`${visitors} + ${incoming(visitors)}` },
    });
}
