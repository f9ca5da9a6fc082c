import { ne, or, type SQL, sql } from "drizzle-orm";
import { users } from "../../../drizzle/accounts.ts";
import { posts } from "../../../drizzle/posts.ts";
import { redirects } from "../../../drizzle/redirects.ts";
import { site } from "../../../drizzle/site.ts";
import { terms } from "../../../drizzle/terms.ts";
import type { App } from "../../core/app.ts";
import type { Database } from "../../core/database/index.ts";
import { jsonObject, type Shape } from "../../core/database/sql.ts";
import { found } from "../../core/errors.ts";
import { writeObject } from "../../core/stored-objects.ts";
import { imageAt } from "../../features/media/references.ts";
import type { MenuEntry } from "../../features/menu/entries.ts";
import { editorialEdition, siteColumns } from "../load-site.ts";
import { storedChecksums } from "./bucket.ts";
import { type CopiedPerson, FOLDER, type Parts, partKey, type Shared, type Table, type TableRows } from "./format.ts";

const TERMS_A_PART = 5000;

/** Many kinds of write change these tables in passing, so the database is asked which of their parts differ. */
const TABLES: { [Name in Table]: { shape: Record<keyof TableRows[Name], Shape[string]>; part: SQL; from: SQL } } = {
  terms: {
    shape: { id: terms.id, kind: terms.kind, name: terms.name, slug: terms.slug, description: terms.description },
    part: sql`${terms.id} div ${TERMS_A_PART}`,
    from: sql`from ${terms} where true`,
  },
  redirects: {
    shape: { source: redirects.source, postId: redirects.postId, target: redirects.target },
    part: sql`left(sha2(${redirects.source}, 256), 1)`,
    from: sql`from ${redirects} left join ${posts} on ${posts.id} = ${redirects.postId}
      where (${redirects.target} is not null or ${posts.status} = 'published')`,
  },
};

async function rowsOf<Row>(db: Database, query: SQL): Promise<Row[]> {
  return (await db.execute(query)).rows as Row[];
}

/** Each object carries its own checksum, since a step that failed may have left it ahead of the manifest. */
async function copyTable(app: App, table: Table): Promise<Parts> {
  const { shape, part, from } = TABLES[table];
  const json = sql`cast(${jsonObject(shape)} as char)`;
  const sums = await rowsOf<{ part: string; checksum: string }>(
    app.db,
    sql`select cast(${part} as char) as part, cast(sum(crc32(${json}) + 1) as char) as checksum ${from} group by 1`,
  );
  const stored = await storedChecksums(app, `${FOLDER}${table}/`);
  for (const { part: name, checksum } of sums) {
    const key = partKey(table, name);
    if (stored.get(key) !== checksum) {
      const rows = await rowsOf<{ it: string }>(app.db, sql`select ${json} as it ${from} and ${part} = ${name}`);
      await writeObject(app, key, `[${rows.map(({ it }) => it)}]`, { checksum });
    }
    stored.delete(key);
  }
  if (stored.size > 0) await app.env.MEDIA.delete([...stored.keys()]);
  return Object.fromEntries(sums.map((sum) => [sum.part, sum.checksum]));
}

/** The staff, and members who still have posts. */
function writers(db: Database): Promise<CopiedPerson[]> {
  const { id, username, name, bio, website } = users;
  return db
    .select({ id, username, name, bio, website, avatar: imageAt(users.avatarId) })
    .from(users)
    .where(or(ne(users.role, "member"), sql`${id} in (select ${posts.authorId} from ${posts})`))
    .orderBy(id);
}

/** An item whose page readers cannot see keeps its place, for its submenu's sake, but not the page's name. */
function withoutUnseen(entry: MenuEntry): MenuEntry {
  const children = entry.children.map(withoutUnseen);
  return entry.visible ? { ...entry, children } : { ...entry, name: "", href: "", children };
}

export async function copyShared(app: App): Promise<Shared> {
  const { db, clock } = app;
  const [row] = await db.select({ site: siteColumns(clock.now()), editorialEdition }).from(site);
  const latest = found(row);
  return {
    editorialEdition: latest.editorialEdition,
    site: { ...latest.site, menu: latest.site.menu.map(withoutUnseen) },
    people: await writers(db),
    tables: {
      terms: await copyTable(app, "terms"),
      redirects: await copyTable(app, "redirects"),
    },
  };
}
