import type { Child } from "hono/jsx";
import type { JSX } from "hono/jsx/jsx-runtime";
import { may } from "../../core/access/permissions.ts";
import { type AdminContext, adminPage } from "../../core/admin/page.tsx";
import { PageHeading } from "../../core/admin/parts.tsx";
import { editPath } from "../../core/http/paths.ts";
import { Time } from "../../core/ui/time.tsx";
import { listComments } from "../../features/comments/queries.ts";
import { listPostRows, type PostRow, upcomingPosts } from "../../features/posts/listing.ts";
import { statsPanel } from "../../features/stats/admin/panel.tsx";
import { foundBackupsNotice } from "../backups/found-backups.tsx";
import { runChecks } from "../checkup/checks.ts";
import { ImportOffer } from "../transfer/import-offer.tsx";

const FEW = { limit: 5 };

interface PanelProps<T> {
  title: string;
  href: string;
  list: { items: T[]; total: number };
  empty: string;
  row(item: T): Child;
}

function Panel<T>({ title, href, list, empty, row }: PanelProps<T>): JSX.Element {
  return (
    <section>
      <h2>
        <a href={href}>{title}</a> {list.total > 0 && <span class="badge">{list.total}</span>}
      </h2>
      {list.total === 0 ? (
        <p class="hint">{empty}</p>
      ) : (
        <ul class="rows">
          {list.items.map((item) => (
            <li>
              <div class="grow">{row(item)}</div>
            </li>
          ))}
        </ul>
      )}
    </section>
  );
}

export async function dashboard(c: AdminContext): Promise<Response> {
  const { app } = c.env;
  const { user } = c.var;
  if (!may(user, "write own posts")) return c.redirect("/account", 303);
  const [site, drafts, scheduled, waiting, checks, statistics, foundBackups] = await Promise.all([
    app.site(),
    listPostRows(app, user, { type: "post", status: "draft" }, FEW),
    upcomingPosts(app, user, FEW.limit),
    listComments(app, user, { status: "pending" }, FEW),
    may(user, "manage the site") ? runChecks(app, user) : [],
    statsPanel(app, user),
    foundBackupsNotice(app, user),
  ]);
  const postRow = (post: Pick<PostRow, "id" | "title" | "author">, at: number | null): Child => (
    <>
      <a class="strong" href={editPath(post)} dir="auto">
        {post.title}
      </a>
      <p class="meta">
        <span>{post.author.name}</span>
        {at !== null && <Time at={at} site={site} as="dateTime" />}
      </p>
    </>
  );
  return adminPage(
    c,
    { title: "Dashboard" },
    <>
      <PageHeading title="Dashboard">
        <div class="dashboard-actions">
          <a href="/">View the site</a>
          <a class="button primary" href="/admin/posts/new">
            New post
          </a>
        </div>
      </PageHeading>
      {checks.map(({ status, detail }) => status !== "ok" && <p class={`checkup ${status}`}>{detail}</p>)}
      {foundBackups ?? <ImportOffer site={site} user={user} />}
      <div class="dashboard">
        {site.settings.statistics && statistics}
        <Panel
          title="Drafts"
          href="/admin/posts?status=draft"
          list={drafts}
          empty="No drafts."
          row={(post) => postRow(post, post.effectiveAt)}
        />
        <Panel
          title="Scheduled"
          href="/admin/posts?status=scheduled"
          list={scheduled}
          empty="Nothing is scheduled."
          row={(post) => postRow(post, post.publishedAt)}
        />
        <Panel
          title="Waiting comments"
          href="/admin/comments"
          list={waiting}
          empty="No comment is waiting."
          row={({ body, name, post }) => (
            <>
              <a class="glimpse" href="/admin/comments" dir="auto">
                {body.slice(0, 300).toWellFormed()}
              </a>
              <p class="meta">
                <span>
                  <bdi>{name}</bdi> on <bdi>{post.title}</bdi>
                </span>
              </p>
            </>
          )}
        />
        {!site.settings.statistics && statistics}
      </div>
    </>,
  );
}
