import type { Site } from "../../../core/site.ts";
import { iso } from "../../../core/time.ts";
import { BLANK_FORM, type Form } from "../../../core/ui/form.tsx";
import type { DiscussedArticle, ShownComment } from "../../../features/comments/thread.ts";
import { commentPages, commentsCloseAt, inThreadOrder, threadPath } from "../../../features/comments/thread.ts";
import { commentForm } from "../../../features/comments/views/form.tsx";
import { escapeHtml, Html } from "../../../features/themes/liquid/html.ts";
import { pictureOf } from "../../../features/themes/picture.ts";
import { type CommentVariables, type Discussion, pagerOf, unlessEmpty } from "../../../features/themes/variables.ts";

/** Deeper replies line up here, and name their parent instead. */
const MAX_INDENT = 3;

/** What only an uncached page can know. */
export interface Personal {
  form?: Form;
  memberName?: string;
  held?: ShownComment;
  /** The id of this reader's comment, if they have yet to confirm its mail about replies. */
  unconfirmedId?: number;
}

export function discussionOf(
  site: Site,
  post: DiscussedArticle,
  { page, now, form = BLANK_FORM, memberName, held, unconfirmedId }: Personal & { page: number; now: number },
): Discussion | null {
  const open = now < commentsCloseAt(post, site.settings);
  const shown = [...post.comments, ...(held ? [held] : [])].sort(inThreadOrder);
  if (!open && shown.length === 0 && !form.refusal) return null;

  const { words, canMail } = site;
  const parent = shown.find(({ id }) => String(id) === form.values.parentId);
  // A refused form comes back even after comments have closed, so that its text is not lost.
  const respond =
    open || form.refusal ? new Html(commentForm({ words, post, form, parent, memberName, canMail })) : null;
  const depths = new Map<number | null, number>();
  const names = new Map<number | null, string>(post.comments.map(({ id, name }) => [id, name]));

  const items = shown.map((comment): CommentVariables => {
    const { id, parentId } = comment;
    const depth = (depths.get(parentId) ?? -1) + 1;
    depths.set(id, depth);
    const parentName = (depth === 0 || depth > MAX_INDENT) && (comment.parentName ?? names.get(parentId));
    const reminder =
      id === unconfirmedId
        ? `<p class="notice" role="status">${escapeHtml(words.t("comments.confirmReplies"))}</p>`
        : "";
    return {
      id,
      url: `/comment/${id}`,
      name: comment.name,
      website: comment.website || null,
      avatar: pictureOf(comment.avatar),
      html: new Html(comment.html + reminder),
      createdAt: iso(comment.createdAt),
      depth: Math.min(depth, MAX_INDENT),
      byAuthor: comment.userId === post.author.id,
      held: comment.held ?? false,
      parent: parentName
        ? { name: new Html(`<bdi>${escapeHtml(parentName)}</bdi>`), url: `/comment/${parentId}` }
        : null,
      replyUrl: open && !comment.held ? `/comment/${id}/reply#respond` : null,
      form: comment === parent ? respond : null,
    };
  });
  return {
    count: post.commentCount,
    open,
    items: unlessEmpty(items),
    pager: pagerOf(page, commentPages(post.commentCount), (number) => `${threadPath(post, number)}#comments`),
    form: parent ? null : respond,
  };
}
