import { and, eq, type SQL } from "drizzle-orm";
import { type Newsletter, newsletters } from "../../../drizzle/newsletters.ts";
import type { Database } from "../../core/database/index.ts";

/** One stretch of sending, from a start or a resumption. */
export type Run = Pick<Newsletter, "postId" | "run">;

export const ofPost = (postId: number): SQL => eq(newsletters.postId, postId);

export const isUnderWay = ({ postId, run }: Run): SQL | undefined =>
  and(ofPost(postId), eq(newsletters.run, run), eq(newsletters.status, "sending"));

export async function newsletterOf(db: Database, postId: number): Promise<Newsletter | undefined> {
  const [row] = await db.select().from(newsletters).where(ofPost(postId));
  return row;
}

/** A post is sent once. One that ended without a mail that anyone may have got does not count. */
export function canBeSent(newsletter: Newsletter | undefined): boolean {
  if (!newsletter || newsletter.status === "scheduled") return true;
  return newsletter.endedAt !== null && newsletter.sent + newsletter.unknown === 0;
}
