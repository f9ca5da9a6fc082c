import { authorPath, termPath } from "../../../core/http/paths.ts";
import type { Site } from "../../../core/site.ts";
import type { PostList } from "../../../features/posts/sources.ts";
import type { Visit } from "../cached.ts";
import type { CollectionKind, CollectionRow } from "../content.ts";

/** A list with a page and feeds of its own. */
export interface Collection extends CollectionRow {
  kind: CollectionKind;
  path: string;
  posts: PostList;
}

const isInMenu = ({ menus: { header, footer } }: Site, path: string): boolean =>
  [...header, ...header.flatMap(({ children }) => children), ...footer].some(({ href }) => href === path);

export async function findCollection({ site, content, params }: Visit): Promise<Collection | undefined> {
  const kind = params.kind as CollectionKind;
  const slug = (params.slug ?? "").normalize("NFC").toLowerCase();
  const row = await content.collection(kind, slug);
  if (!row) return undefined;
  if (kind === "author")
    return row.total ? { ...row, kind, path: authorPath({ username: slug }), posts: { authorId: row.id } } : undefined;
  const path = termPath({ kind, slug });
  // A term that only drafts have is a 404, so as not to reveal them, unless the menu links to it.
  return row.total || isInMenu(site, path) ? { ...row, kind, path, posts: { termId: row.id } } : undefined;
}
