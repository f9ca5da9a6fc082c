import { and, type Column, eq, inArray, type SQL, sql } from "drizzle-orm";
import { type Media, media, mediaUses } from "../../../drizzle/media.ts";
import { posts } from "../../../drizzle/posts.ts";
import { deleteAll, ROWS_A_STATEMENT } from "../../core/database/batches.ts";
import type { Database } from "../../core/database/index.ts";
import { relatedRow } from "../../core/database/sql.ts";
import { invalid } from "../../core/errors.ts";
import type { KnownImage } from "./image.ts";
import { fitted, type Image } from "./image.ts";

/** An original's address, with or without a host: a site's own changes when it moves. */
const ORIGINAL = /(?:https?:\/\/[^\s/"'<>()]+)?\/media\/([0-9a-f]{32})\.(?:jpg|png|gif|webp)/g;
/** An image at any size, or a file. Their uses are kept in one table, by hash. */
const ANY_UPLOAD = /\/(?:media|-\/files)\/([0-9a-f]{32})/g;

/** The theme's measure, less its gutters on a phone. */
export const COLUMN_SIZES = "(max-width: 44rem) 92vw, 40rem";

export type ShownImage = Image & Pick<Media, "caption">;

const { hash, extension, width, height, animated, alt, caption, focusX, focusY } = media;
export const imageColumns = { hash, extension, width, height, animated, alt, caption, focusX, focusY };

/** The image that `id` names, as one column of the outer query. */
export function imageAt(id: Column | SQL): SQL<ShownImage | null> {
  return relatedRow(imageColumns, sql`from ${media} where ${media.id} = ${id}`);
}

const hashesIn = (body: string): string[] => Array.from(body.matchAll(ANY_UPLOAD), ([, hash = ""]) => hash);

/** The library's images in some bodies, by their address as typed, in at most one statement. */
export async function imagesIn(db: Database, bodies: string[]): Promise<Map<string, KnownImage>> {
  const urls = new Map(
    bodies.flatMap((body) => Array.from(body.matchAll(ORIGINAL), ([url, hash = ""]) => [url, hash] as const)),
  );
  const rows =
    urls.size > 0
      ? await db
          .select()
          .from(media)
          .where(inArray(media.hash, [...new Set(urls.values())]))
      : [];
  const images = new Map(rows.map((image) => [image.hash, { ...fitted(image), alt: image.alt }]));
  return new Map([...urls].flatMap(([url, hash]) => (images.has(hash) ? [[url, images.get(hash) as KnownImage]] : [])));
}

export async function requireImage(db: Database, id: number | null | undefined, field: string): Promise<void> {
  if (!id) return;
  const rows = await db.select({ id: media.id }).from(media).where(eq(media.id, id));
  if (rows.length === 0) throw invalid({ [field]: "That image is not in the media library." });
}

/** For posts that have no uses recorded yet. */
export async function recordUses(
  tx: Database,
  posts: { id: number; body: string; featuredImageId?: number | null }[],
): Promise<void> {
  const ids = posts.flatMap((post) => post.featuredImageId ?? []);
  const featured =
    ids.length > 0 ? await tx.select({ id: media.id, hash }).from(media).where(inArray(media.id, ids)) : [];
  const uses = posts.flatMap((post) => {
    const own = featured.filter(({ id }) => id === post.featuredImageId).map((image) => image.hash);
    return [...new Set([...hashesIn(post.body), ...own])].map((hash) => ({ postId: post.id, hash }));
  });
  for (let start = 0; start < uses.length; start += ROWS_A_STATEMENT)
    await tx.insert(mediaUses).values(uses.slice(start, start + ROWS_A_STATEMENT));
}

export async function forgetUses(tx: Database, postId: number): Promise<void> {
  await tx.delete(mediaUses).where(eq(mediaUses.postId, postId));
}

/** For an image that no post features any more: only the bodies that show it still use it. */
export async function forgetFeaturedUses(tx: Database, hash: string): Promise<void> {
  const inBody = sql`(select locate(${`/media/${hash}`}, ${posts.body}) from ${posts} where ${posts.id} = ${mediaUses.postId})`;
  await deleteAll(tx, mediaUses, and(eq(mediaUses.hash, hash), eq(inBody, 0)));
}
