import type { JSX } from "hono/jsx/jsx-runtime";
import { isVisible } from "../../../../drizzle/posts.ts";
import { type Actor, may } from "../../../core/access/permissions.ts";
import { editPath, postPath } from "../../../core/http/paths.ts";
import { textareaText } from "../../../core/ui/form.tsx";
import { newsletterPath } from "../../newsletter/offer.tsx";
import type { FullPost } from "../queries.ts";
import { statusLabel } from "./labels.ts";

interface Standing {
  /** Absent until the first save. */
  post?: FullPost;
  user: Actor;
  now: number;
}

function Badge({ post, now }: Standing): JSX.Element {
  return <span class="badge">{post ? statusLabel(post, now) : "New"}</span>;
}

function SaveOrView({ post, now }: Standing): JSX.Element | null {
  if (post?.status === "published") return isVisible(post, now) ? <a href={postPath(post)}>View</a> : null;
  return (
    <button type="submit" name="status" value="draft">
      Save draft
    </button>
  );
}

function Actions({ post, user, now }: Standing): JSX.Element | null {
  if (!post) return null;
  const path = editPath(post);
  return (
    <div class="actions">
      <a href={`${path}/revisions`}>Revisions</a>
      {!isVisible(post, now) && <a href={`${path}/share`}>Share a preview</a>}
      {post.type === "post" && may(user, "send newsletters") && <a href={newsletterPath(post)}>Newsletter</a>}
      <button type="submit" class="link" formaction={`${path}/duplicate`} formnovalidate>
        Duplicate
      </button>
      {post.status === "published" && (
        <button type="submit" class="link" name="status" value="draft">
          Unpublish
        </button>
      )}
      <a class="danger" href={`${path}/delete`}>
        Delete
      </a>
    </div>
  );
}

/** The page it leads to shows what would be lost, so it serves as the confirmation. */
function DiscardLink({ post }: Standing): JSX.Element | null {
  return post ? <a href={`${editPath(post)}/edits`}>Discard edits…</a> : null;
}

/** The pieces of the editor that follow the post's status. Each save sends them again, so that it need not reload. */
const PARTS = { badge: Badge, saveOrView: SaveOrView, actions: Actions, discard: DiscardLink };

export function Part({ name, ...standing }: Standing & { name: keyof typeof PARTS }): JSX.Element {
  return <div data-part={name}>{PARTS[name](standing)}</div>;
}

export const partsFor = (standing: Standing): Record<string, string> =>
  Object.fromEntries(Object.entries(PARTS).map(([name, draw]) => [name, String(draw(standing) ?? "")]));

export function Conflict({ post }: { post: FullPost }): JSX.Element {
  return (
    <section class="conflict" aria-labelledby="conflict-heading" tabindex={-1}>
      <h2 id="conflict-heading">The saved version</h2>
      <p>Your own text is in the editor below. Copy over what you want to keep: saving again replaces this version.</p>
      <h3 dir="auto">{post.title}</h3>
      {post.summary && <p dir="auto">{post.summary}</p>}
      <textarea readonly rows={10} class="code" dir="auto" aria-label="The saved text">
        {textareaText(post.body)}
      </textarea>
    </section>
  );
}
