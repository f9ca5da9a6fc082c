import type { App } from "../../core/app.ts";
import { mapInTurns, readObject } from "../../core/stored-objects.ts";
import type { ShownComment } from "../../features/comments/thread.ts";
import type { FullPost } from "../../features/posts/queries.ts";
import { type CopiedPost, postKey } from "./format.ts";
import type { Entry, Mask, OpenCopy } from "./open-copy.ts";

/** A post with what the copy keeps apart from it, and without what has been taken down. */
export type ReadPost = Omit<CopiedPost, "terms"> & Pick<FullPost, "author" | "terms" | "effectiveAt">;

/** A deleted person's comments stay, as a guest's. */
const maskedThread = (comments: ShownComment[], mask: Mask): ShownComment[] =>
  comments
    .filter(({ id }) => !mask.comments.has(id))
    .map((comment) => (mask.heirs.has(comment.userId ?? 0) ? { ...comment, userId: null, avatar: null } : comment));

/** The job may have removed or rescheduled the post since the index was read. */
export async function readPost(app: App, copy: OpenCopy, entry: Entry | undefined): Promise<ReadPost | undefined> {
  const post = entry && (await readObject<CopiedPost>(app, postKey(entry.id)));
  if (!post || (post.publishedAt ?? Infinity) > app.clock.now()) return undefined;
  const { id, username, name } = entry.author;
  const comments = maskedThread(post.comments, copy.mask);
  return {
    ...post,
    effectiveAt: entry.effectiveAt,
    author: { id, username, name },
    terms: post.terms.flatMap(({ id: termId, position }) => {
      const term = copy.terms.get(termId);
      return term ? { ...term, position } : [];
    }),
    comments,
    commentCount: post.commentCount - (post.comments.length - comments.length),
  };
}

/** Only what `pick` gives is kept of each, since whole posts with their threads can be large. */
export async function readPosts<Picked>(
  app: App,
  copy: OpenCopy,
  entries: Entry[],
  pick: (post: ReadPost) => Picked,
): Promise<Picked[]> {
  const picked = await mapInTurns(entries, async (entry) => {
    const post = await readPost(app, copy, entry);
    return post ? [pick(post)] : [];
  });
  return picked.flat() as Picked[];
}
