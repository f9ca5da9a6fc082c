import { and, eq, inArray, sql } from "drizzle-orm";
import { users } from "../../../../drizzle/accounts.ts";
import { media } from "../../../../drizzle/media.ts";
import { posts } from "../../../../drizzle/posts.ts";
import { importMarks } from "../../../../drizzle/transfer.ts";
import type { Change } from "../../../core/change.ts";
import type { Database } from "../../../core/database/index.ts";
import { instantOf } from "../../../core/http/validation.ts";
import { originOf } from "../record-fields.ts";

type Name = string | null | undefined;
/** Records name each other in ways that outlast a move. This turns such a name into the row's id here. */
export type IdOf = (name: Name) => number | undefined;

async function lookUp(
  names: Name[],
  keyOf: (name: string) => string | Promise<string>,
  read: (keys: string[]) => Promise<{ key: string; id: number }[]>,
): Promise<IdOf> {
  const distinct = [...new Set(names)].flatMap((name) => name || []);
  const keys = await Promise.all(distinct.map(keyOf));
  const ids = new Map((keys.length > 0 ? await read(keys) : []).map(({ key, id }) => [key, id]));
  const byName = new Map<Name, number | undefined>(distinct.map((name, index) => [name, ids.get(keys[index] ?? "")]));
  return (name) => byName.get(name);
}

export const peopleNamed = (db: Database, usernames: Name[]): Promise<IdOf> =>
  lookUp(
    usernames,
    (name) => name.toLowerCase(),
    (keys) => db.select({ key: users.username, id: users.id }).from(users).where(inArray(users.username, keys)),
  );

/** A post that came again under another source has a mark for that one. */
export const postsFrom = (db: Database, sources: Name[]): Promise<IdOf> =>
  lookUp(sources, originOf, (keys) =>
    db
      .select({ key: posts.origin, id: posts.id })
      .from(posts)
      .where(inArray(posts.origin, keys))
      .unionAll(
        db
          .select({ key: importMarks.origin, id: sql<number>`${importMarks.postId}`.mapWith(Number) })
          .from(importMarks)
          .where(and(eq(importMarks.kind, "posts"), inArray(importMarks.origin, keys))),
      ),
  );

export const hashIn = (path: string): string => /^\/media\/([0-9a-f]{32})\./.exec(path)?.[1] ?? "";

export const imagesAt = (db: Database, paths: Name[]): Promise<IdOf> =>
  lookUp(paths, hashIn, (keys) =>
    db.select({ key: media.hash, id: media.id }).from(media).where(inArray(media.hash, keys)),
  );

export const timeOf = ({ settings }: Pick<Change, "settings">, text: Name): number | undefined =>
  instantOf(text, settings.timeZone) ?? undefined;
