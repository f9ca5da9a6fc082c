import type { JSX } from "hono/jsx/jsx-runtime";
import type { Post } from "../../../../drizzle/posts.ts";
import type { Revision } from "../../../../drizzle/revisions.ts";
import { PageHeading } from "../../../core/admin/parts.tsx";
import { editPath } from "../../../core/http/paths.ts";
import type { Site } from "../../../core/site.ts";
import { Submit } from "../../../core/ui/form.tsx";
import { Time } from "../../../core/ui/time.tsx";
import { editsLabel } from "../admin/labels.ts";
import type { PostDetails } from "../schemas.ts";
import type { Comparison } from "./compare.ts";
import { changedDetails } from "./details.ts";
import { Diff } from "./diff.tsx";
import type { RevisionEntry } from "./history.ts";
import { presentVersion } from "./store.ts";

interface Props {
  site: Site;
  post: Post;
}

const DETAIL_NAMES: Record<keyof PostDetails, string> = {
  slug: "slug",
  publishedAt: "publication time",
  stickyUntil: "pin",
  tags: "tags",
  categories: "categories",
  featuredImageId: "featured image",
  authorId: "author",
  lineBreaks: "line breaks",
  contactForm: "contact form",
  commentsOpen: "taking comments",
  seoTitle: "search title",
  seoDescription: "search description",
  canonicalUrl: "canonical URL",
  noindex: "indexing",
};

const detailNames = (edit: Revision): string[] =>
  (Object.keys(changedDetails(edit)) as (keyof PostDetails)[]).map((field) => DETAIL_NAMES[field]);

export const autosavePath = (post: Pick<Post, "id">, id: number): string => `${editPath(post)}?autosave=${id}`;

export function RevisionList({
  site,
  post,
  writer,
  entries,
}: Props & { writer: string; entries: RevisionEntry[] }): JSX.Element {
  return (
    <>
      <PageHeading title={`Revisions of “${post.title}”`}>
        <a href={editPath(post)}>Back to the editor</a>
      </PageHeading>
      <ul class="rows">
        <li>
          <div class="grow">
            <Time at={presentVersion(post).writtenAt} site={site} as="dateTime" />
            <p class="meta">{writer}</p>
          </div>
          <span class="badge published">Current</span>
        </li>
        {entries.map((entry) => (
          <li>
            <div class="grow">
              <a class="strong" href={`${editPath(post)}/revisions/${entry.id}`}>
                <Time at={entry.writtenAt} site={site} as="dateTime" />
              </a>
              <p class="meta">
                <bdi>{entry.writer}</bdi>
                <bdi>{entry.title}</bdi>
              </p>
            </div>
          </li>
        ))}
      </ul>
    </>
  );
}

export function RevisionPage({
  site,
  post,
  revision,
  writer,
  comparison,
}: Props & { revision: Revision; writer: string; comparison: Comparison }): JSX.Element {
  return (
    <form method="post" action={`${editPath(post)}/revisions/${revision.id}/restore`}>
      <PageHeading title={`Revision by ${writer}`}>
        <span class="spacer" />
        <a href={`${editPath(post)}/revisions`}>All revisions</a>
        <Submit>Restore this version</Submit>
      </PageHeading>
      <p>
        <Time at={revision.writtenAt} site={site} as="dateTime" />. What the next version removed is struck out, and
        what it added is underlined.
      </p>
      {post.status === "published" && (
        <p class="hint">Restoring opens this version in the editor. Nothing changes for readers until you update.</p>
      )}
      <Diff comparison={comparison} heading="h2" />
    </form>
  );
}

export function PendingEdits({
  site,
  post,
  edits,
}: Props & { edits: (Revision & { comparison: Comparison })[] }): JSX.Element {
  return (
    <>
      <PageHeading title={`${editsLabel(post)}: “${post.title}”`}>
        <a href={editPath(post)}>Back to the editor</a>
      </PageHeading>
      {edits.length === 0 ? (
        <p>You have no edits that are not in this {post.type}.</p>
      ) : (
        <p>What your edits remove from the {post.type} is struck out, and what they add is underlined.</p>
      )}
      {edits.map((edit) => (
        <form method="post" action={`${editPath(post)}/autosaves/${edit.id}/discard`} class="pending-edit">
          <h2>
            <Time at={edit.writtenAt} site={site} as="dateTime" />
          </h2>
          <Diff comparison={edit.comparison} heading="h3" />
          {edit.details && <p>Changed details: {detailNames(edit).join(", ")}.</p>}
          <div class="actions">
            <a class="button primary" href={autosavePath(post, edit.id)}>
              Open in the editor
            </a>
            <button type="submit" class="link danger">
              Discard these edits
            </button>
          </div>
        </form>
      ))}
      {edits.length > 1 && (
        <form method="post" action={`${editPath(post)}/edits/discard`} class="actions">
          <button type="submit" class="danger">
            Discard all {edits.length}
          </button>
        </form>
      )}
    </>
  );
}
