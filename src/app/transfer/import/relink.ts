import { and, eq, inArray } from "drizzle-orm";
import { type Post, posts } from "../../../../drizzle/posts.ts";
import type { Database } from "../../../core/database/index.ts";
import type { Settings } from "../../../core/settings.ts";
import { forgetUses, recordUses } from "../../../features/media/references.ts";
import type { RenderedColumns } from "../../../features/posts/content.ts";
import { rendererFor } from "../../../features/posts/content.ts";
import type { SearchEntry } from "../../../features/search/entries.ts";
import { indexPosts, searchEntryFor } from "../../../features/search/entries.ts";
import type { PostRecord } from "../kinds/posts.ts";
import { imagesAt } from "./lookups.ts";

export type Relink = Pick<Post, "id" | "version" | "body" | "featuredImageId"> &
  RenderedColumns & { searchEntry: SearchEntry };

/** Replaces whole addresses only: `cat.jpg` is not part of `old/cat.jpg` or of a sentence. */
export function relinked(body: string, images: Record<string, string>): string {
  const urls = Object.keys(images).sort((a, b) => b.length - a.length);
  if (urls.length === 0) return body;
  const any = urls.map((url) => RegExp.escape(url)).join("|");
  const pattern = new RegExp(String.raw`((?:=|\]\(|\]:)\s{0,3}["'<]?)(${any})(?=["')>\s#]|$)`, "g");
  return body.replace(pattern, (_, opening: string, url: string) => opening + images[url]);
}

/** Images and files that failed in an earlier run may have come now. Only their addresses change, so later edits stay. */
export async function planRelinks(db: Database, settings: Settings, records: PostRecord[]): Promise<Relink[]> {
  const illustrated = new Map(
    records
      .filter(({ images, featuredImage }) => featuredImage || Object.keys(images).length > 0)
      .map((record) => [record.origin, record]),
  );
  if (illustrated.size === 0) return [];
  const stored = await db
    .select()
    .from(posts)
    .where(inArray(posts.origin, [...illustrated.keys()]));
  const imageAt = await imagesAt(
    db,
    records.map(({ featuredImage }) => featuredImage),
  );
  return relinksOf(db, settings, stored, (post) => {
    const record = illustrated.get(post.origin);
    const isUntouched = post.version === (record?.version ?? 1);
    return { images: record?.images ?? {}, featuredImageId: isUntouched ? imageAt(record?.featuredImage) : undefined };
  });
}

/** What must be stored for those posts that `arrivalsFor` would change. A featured image replaces no other. */
export async function relinksOf(
  db: Database,
  settings: Settings,
  stored: Post[],
  arrivalsFor: (post: Post) => { images: Record<string, string>; featuredImageId?: number },
): Promise<Relink[]> {
  const planned = stored.map((post) => {
    const { images, featuredImageId = null } = arrivalsFor(post);
    return { post, body: relinked(post.body, images), featuredImageId: post.featuredImageId ?? featuredImageId };
  });
  const render = await rendererFor(
    db,
    settings,
    planned.map(({ body }) => body),
  );

  const relinks: Relink[] = [];
  for (const { post, body, featuredImageId } of planned) {
    const { text, warnings: _warnings, ...rendering } = await render({ ...post, body });
    if (rendering.html === post.html && featuredImageId === post.featuredImageId) continue;
    const searchEntry = searchEntryFor({ ...post, text });
    relinks.push({ id: post.id, version: post.version, body, featuredImageId, ...rendering, searchEntry });
  }
  return relinks;
}

/**
 * The version stays: this is no edit, and an editor that is open on the post can still save. Gives the posts that were
 * passed over, because they have been saved since they were read.
 */
export async function storeRelinks(tx: Database, relinks: Relink[]): Promise<number[]> {
  const edited: number[] = [];
  for (const { searchEntry, ...relink } of relinks) {
    const { rowsAffected } = await tx
      .update(posts)
      .set(relink)
      .where(and(eq(posts.id, relink.id), eq(posts.version, relink.version)));
    if (rowsAffected === 0) {
      edited.push(relink.id);
      continue;
    }
    await forgetUses(tx, relink.id);
    await recordUses(tx, [relink]);
    await indexPosts(tx, [{ id: relink.id, searchEntry }]);
  }
  return edited;
}
