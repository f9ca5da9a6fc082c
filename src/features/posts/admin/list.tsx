import type { JSX } from "hono/jsx/jsx-runtime";
import { isVisible } from "../../../../drizzle/posts.ts";
import type { Actor } from "../../../core/access/permissions.ts";
import { PageHeading, SearchBox, Tabs } from "../../../core/admin/parts.tsx";
import { type Listed, pageCount } from "../../../core/api/paging.ts";
import { randomToken } from "../../../core/crypto.ts";
import { editPath, postPath, postStatsPath, withQuery } from "../../../core/http/paths.ts";
import type { Site } from "../../../core/site.ts";
import { capitalised, counted } from "../../../core/text/words.ts";
import { Pager } from "../../../core/ui/pager.tsx";
import { Time } from "../../../core/ui/time.tsx";
import type { PostRow } from "../listing.ts";
import type { PostFilter } from "../schemas.ts";
import { mayRestore } from "../status.ts";
import { editsLabel, listPath, statusLabel } from "./labels.ts";

const TABS = { any: "All", published: "Published", scheduled: "Scheduled", draft: "Drafts", trash: "Trash" };

interface Props {
  site: Site;
  user: Actor;
  filter: PostFilter & { page: number };
  list: Listed<PostRow>;
  /** By post, while statistics are on. */
  views?: Map<number, number>;
  now: number;
}

function PendingMarks({ user, post }: { user: Actor; post: PostRow }): JSX.Element {
  const others = new Set(post.pendingWriters.filter(({ id }) => id !== user.id).map(({ name }) => name));
  return (
    <>
      {post.pendingWriters.some(({ id }) => id === user.id) && (
        <a class="pending" href={`${editPath(post)}/edits`}>
          {editsLabel(post)}
        </a>
      )}
      {others.size > 0 && (
        <span>
          {editsLabel(post)}, by <bdi>{[...others].sort().join(", ")}</bdi>
        </span>
      )}
    </>
  );
}

function Row({ site, user, post, views, now }: Omit<Props, "filter" | "list"> & { post: PostRow }): JSX.Element {
  const isLocked = post.status === "trash" && !mayRestore(user, post);
  const status = statusLabel(post, now);
  const date = post.status === "published" ? post.publishedAt : null;
  return (
    <li>
      <input type="checkbox" name="ids[]" value={post.id} aria-label={`Select ${post.title}`} disabled={isLocked} />
      <div class="grow">
        {post.status === "trash" ? (
          <strong dir="auto">{post.title}</strong>
        ) : (
          <a class="strong" href={editPath(post)} dir="auto">
            {post.title}
          </a>
        )}
        <p class="meta">
          <span>{post.author.name}</span>
          <Time at={date ?? post.effectiveAt} site={site} as="dateTime" />
          {views && (views.has(post.id) || isVisible(post, now)) && (
            <a href={withQuery(postStatsPath(post), { range: "all" })}>{counted(views.get(post.id) ?? 0, "view")}</a>
          )}
          {(post.stickyUntil ?? 0) > now && <span>Pinned</span>}
          {isLocked && <span>Only an editor can restore it</span>}
          {post.status !== "trash" && <PendingMarks user={user} post={post} />}
          {post.status !== "trash" && (
            <span class="row-actions">
              {isVisible(post, now) && <a href={postPath(post)}>View</a>}
              <button
                type="submit"
                class="link"
                form="duplicate"
                formaction={`${editPath(post)}/duplicate`}
                aria-label={`Duplicate ${post.title}`}
              >
                Duplicate
              </button>
              <a href={`${editPath(post)}/delete`}>Delete</a>
            </span>
          )}
        </p>
      </div>
      <span class={`badge ${status.toLowerCase()}`}>{status}</span>
    </li>
  );
}

export function PostList({ site, user, filter, list, views, now }: Props): JSX.Element {
  const { type, status, q, page } = filter;
  const path = listPath(type);
  const actions = status === "trash" ? ["restore"] : ["publish", "unpublish", "trash"];
  return (
    <>
      <PageHeading title={`${capitalised(type)}s`}>
        <a class="button primary" href={withQuery("/admin/posts/new", { type: type === "page" ? type : undefined })}>
          New {type}
        </a>
      </PageHeading>
      <div class="toolbar">
        <Tabs
          label="Status"
          tabs={Object.entries(TABS).map(([name, label]) => ({
            label,
            href: withQuery(path, { status: name, q }),
            current: name === status,
          }))}
        />
        <SearchBox label="Search titles" query={q} keep={{ status }} />
      </div>
      <form method="post" action="/admin/posts/bulk">
        <input type="hidden" name="back" value={withQuery(path, { status, q })} />
        <p class="total">{counted(list.total, type)}</p>
        <ul class="rows">
          {list.items.map((post) => (
            <Row site={site} user={user} post={post} views={views} now={now} />
          ))}
        </ul>
        {list.items.length > 0 && (
          <div class="actions">
            <span class="hint">With the selected:</span>
            {actions.map((action) => (
              <button type="submit" name="action" value={action}>
                {capitalised(action)}
              </button>
            ))}
            {status === "trash" && (
              <a class="danger" href={withQuery("/admin/posts/trash", { type })}>
                Empty the trash
              </a>
            )}
          </div>
        )}
      </form>
      {/* The rows' buttons belong to this form, so that Enter in a checkbox cannot press one. */}
      <form id="duplicate" method="post">
        <input type="hidden" name="formKey" value={randomToken()} />
      </form>
      <Pager
        page={page}
        pages={pageCount(list.total)}
        href={(number) => withQuery(path, { status, q, page: number })}
      />
    </>
  );
}
