import { and, eq, sql } from "drizzle-orm";
import { posts, visible } from "../../../drizzle/posts.ts";
import { redirects } from "../../../drizzle/redirects.ts";
import { site as siteTable } from "../../../drizzle/site.ts";
import type { Database } from "../../core/database/index.ts";
import { relatedRow } from "../../core/database/sql.ts";
import { postPath } from "../../core/http/paths.ts";

/** Where an address, spelled as a source, leads: to the post whose slug that spells, or along a stored redirect. */
export async function destinationOf(db: Database, source: string, now: number): Promise<string | undefined> {
  const shown = visible(now);
  const [row] = await db
    .select({
      post: relatedRow({ slug: posts.slug }, sql`from ${posts} where ${and(eq(posts.slug, source.slice(1)), shown)}`),
      redirect: relatedRow(
        { slug: sql<string | null>`${posts.slug}`, target: redirects.target },
        sql`from ${redirects} left join ${posts} on ${and(eq(posts.id, redirects.postId), shown)} where ${redirects.source} = ${source}`,
      ),
    })
    .from(siteTable);
  const slug = row?.post?.slug ?? row?.redirect?.slug;
  return slug ? postPath({ slug }) : (row?.redirect?.target ?? undefined);
}
