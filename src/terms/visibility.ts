import { type SQL, sql } from "drizzle-orm";
import { postTerms, terms } from "../../drizzle/terms.ts";

/** A term that only drafts or scheduled posts have would give them away. */
export const hasVisiblePosts = (now: number): SQL =>
  sql`exists (select 1 from ${postTerms} where ${postTerms.termId} = ${terms.id} and ${postTerms.publishedAt} <= ${now})`;
