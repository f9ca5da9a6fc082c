import { and, inArray, lt } from "drizzle-orm";
import { DIMENSIONS, viewMarks, viewTotals } from "../../../drizzle/stats.ts";
import { type Actor, authorize } from "../../core/access/permissions.ts";
import type { App } from "../../core/app.ts";
import { changeSiteInBulk } from "../../core/change.ts";
import { deleteAll, ROWS_A_STATEMENT } from "../../core/database/batches.ts";
import type { Database } from "../../core/database/index.ts";
import { audit } from "../accounts/audit/log.ts";
import { addDays, type Day, dayOf } from "./days.ts";

declare module "../../core/events.ts" {
  interface Events {
    "statistics.deleted": object;
  }
}

/** Enough for the last twelve months to be whole. The totals of the site and of each post stay for good. */
export const DETAIL_KEPT_DAYS = 400;

const DETAILS = DIMENSIONS.filter((dimension) => dimension !== "total");

/** By UTC, which spares cron reading the site's time zone. */
const daysAgo = (now: number, days: number): Day => addDays(dayOf(now, "UTC"), -days);

/** The first day that still has its referrers, countries and paths. */
export const oldestDetail = (now: number): Day => daysAgo(now, DETAIL_KEPT_DAYS);

export async function clearOldDetail({ db, clock }: App): Promise<void> {
  const isOld = lt(viewTotals.day, oldestDetail(clock.now()));
  await deleteAll(db, viewTotals, and(inArray(viewTotals.dimension, DETAILS), isOld));
}

/** In any time zone a day's marks outlast it by twelve hours, which is longer than the queue retries a message. */
export async function clearOldMarks({ db, clock }: App): Promise<void> {
  await deleteAll(db, viewMarks, lt(viewMarks.day, daysAgo(clock.now(), 1)));
}

/** For posts that are deleted for good. Their views stay in the site's totals. */
export async function removeViewsOf(tx: Database, postIds: number[]): Promise<void> {
  // Naming the dimensions lets the primary key find the rows.
  await deleteAll(tx, viewTotals, and(inArray(viewTotals.dimension, DIMENSIONS), inArray(viewTotals.postId, postIds)));
}

/** Years of numbers are too many for one transaction. */
export async function deleteStatistics(app: App, user: Actor): Promise<void> {
  authorize(user, "manage the site");
  for (let isFirst = true, isDone = false; !isDone; isFirst = false) {
    isDone = await changeSiteInBulk(app, async (change) => {
      if (isFirst) await audit(change, user, "deleted the statistics");
      change.record({ type: "statistics.deleted" });
      const totals = await change.tx.delete(viewTotals).limit(ROWS_A_STATEMENT);
      const marks = await change.tx.delete(viewMarks).limit(ROWS_A_STATEMENT);
      return Math.max(totals.rowsAffected, marks.rowsAffected) < ROWS_A_STATEMENT;
    });
  }
}
