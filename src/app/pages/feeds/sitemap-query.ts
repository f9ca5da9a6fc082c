import { type Column, type SQL, sql } from "drizzle-orm";
import { users } from "../../../../drizzle/accounts.ts";
import { posts, published, visible } from "../../../../drizzle/posts.ts";
import { postTerms, terms } from "../../../../drizzle/terms.ts";
import type { Database } from "../../../core/database/index.ts";

/** A part holds a range of ids, so that it is read without counting past the earlier ones. */
const IDS_A_PART = 10_000;

export const mapPartOf = (id: number): number => Math.floor(id / IDS_A_PART) + 1;

export interface MapEntry {
  id: number;
  /** The path's first segment with its slash, if it has two. */
  folder: string;
  name: string;
  changedAt?: number | null;
  canonicalUrl?: string | null;
}

interface Section {
  id: Column;
  entry: SQL;
  from: SQL;
}

const sections = (now: number): Section[] => [
  {
    id: posts.id,
    entry: sql`'' as folder, ${posts.slug} as name, greatest(${posts.publishedAt}, ${posts.updatedAt}) as changedAt,
      ${posts.canonicalUrl} as canonicalUrl`,
    from: sql`from ${posts} force index (posts_mapped) where ${visible(now)} and not ${posts.noindex}`,
  },
  {
    id: terms.id,
    entry: sql`concat('/', ${terms.kind}), ${terms.slug}, null, null`,
    from: sql`from ${terms} where (select 1 from ${postTerms} where ${postTerms.termId} = ${terms.id} and ${postTerms.publishedAt} <= ${now} limit 1)`,
  },
  {
    id: users.id,
    entry: sql`'/author', ${users.username}, null, null`,
    from: sql`from ${users} where (select 1 from ${posts} where ${posts.authorId} = ${users.id} and ${published("post")} and ${posts.publishedAt} <= ${now} limit 1)`,
  },
];

async function fromEachSection<Row>(db: Database, now: number, select: (section: Section) => SQL): Promise<Row[]> {
  const { rows } = await db.execute(sql.join(sections(now).map(select), sql` union all `));
  return rows as Row[];
}

export async function mapEntries(db: Database, now: number, part?: number): Promise<MapEntry[]> {
  const inPart = (id: Column): SQL =>
    part ? sql`${id} >= ${(part - 1) * IDS_A_PART} and ${id} < ${part * IDS_A_PART}` : sql`true`;
  const rows = await fromEachSection<MapEntry>(
    db,
    now,
    ({ id, entry, from }) => sql`select ${id} as id, ${entry} ${from} and ${inPart(id)}`,
  );
  return rows.map((row) => ({ ...row, changedAt: row.changedAt ? Number(row.changedAt) : null }));
}

export async function mapSizes(db: Database, now: number): Promise<{ part: number; urls: number }[]> {
  const rows = await fromEachSection<{ part: string; urls: string }>(
    db,
    now,
    ({ id, from }) => sql`select ${id} div ${IDS_A_PART} + 1 as part, count(*) as urls ${from} group by 1`,
  );
  return rows.map(({ part, urls }) => ({ part: Number(part), urls: Number(urls) }));
}
