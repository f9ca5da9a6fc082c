import type { JSX } from "hono/jsx/jsx-runtime";
import type { Post } from "../../../../drizzle/posts.ts";
import type { Revision } from "../../../../drizzle/revisions.ts";
import { editPath } from "../../../core/http/paths.ts";
import type { Site } from "../../../core/site.ts";
import { Time } from "../../../core/ui/time.tsx";

/** The button belongs to a form outside the editor's, so that Enter in a field can never press it. */
export function UnsavedNotice({ site, autosave }: { site: Site; autosave: Revision }): JSX.Element {
  return (
    <p class="notice warning" role="status" data-tab={autosave.tab}>
      Your edits from <Time at={autosave.writtenAt} site={site} as="dateTime" /> are saved, but are not in the post yet.{" "}
      <a href={`${editPath({ id: autosave.postId })}?autosave=${autosave.id}`}>Open them</a> or{" "}
      <button type="submit" class="link" form={`discard-${autosave.id}`}>
        discard them
      </button>
      .
    </p>
  );
}

/** Above an editor that shows an autosave in place of the post. */
export function OpenedNotice({ post }: { post: Pick<Post, "id" | "status"> }): JSX.Element {
  return (
    <p class="notice warning opened-edits" role="status">
      {post.status === "published"
        ? "These edits are not live yet. The post stays as it is until you press Update."
        : "These edits are not in the draft yet. Saving replaces its text, which stays among the revisions."}{" "}
      <a href={`${editPath(post)}/edits`}>Compare or discard them</a>.
    </p>
  );
}

export function DiscardForm({ autosave: { id, postId } }: { autosave: Revision }): JSX.Element {
  return <form id={`discard-${id}`} method="post" action={`${editPath({ id: postId })}/autosaves/${id}/discard`} />;
}
