import type { JSX } from "hono/jsx/jsx-runtime";
import type { Subscriber } from "../../../../drizzle/subscribers.ts";
import { PageHeading, SearchBox, Tabs } from "../../../core/admin/parts.tsx";
import { type Listed, pageCount } from "../../../core/api/paging.ts";
import { withQuery } from "../../../core/http/paths.ts";
import type { Site } from "../../../core/site.ts";
import { counted } from "../../../core/text/words.ts";
import { Pager } from "../../../core/ui/pager.tsx";
import { Time } from "../../../core/ui/time.tsx";
import { SUBSCRIBE_PATH } from "../links.ts";
import type { StatusCounts } from "../manage.ts";
import type { SubscriberFilter } from "../schemas.ts";

export const SUBSCRIBERS_PATH = "/admin/subscribers";

const STATUSES = {
  active: { label: "Active", badge: "published" },
  pending: { label: "Pending", badge: "scheduled" },
  unsubscribed: { label: "Unsubscribed", badge: "draft" },
  bounced: { label: "Bounced", badge: "trash" },
};

const JOINED = { form: "Asked", admin: "Added", import: "Joined" };

function Row({ site, subscriber }: { site: Site; subscriber: Subscriber }): JSX.Element {
  const { id, email, name, status, via, createdAt, consentedAt, endedAt, bounceReason } = subscriber;
  const joinedAt = consentedAt ?? createdAt;
  // Where a list does not say when someone left, the import stores the time when they joined.
  const hasEnd = endedAt !== null && (via !== "import" || endedAt !== joinedAt);
  return (
    <li>
      <input type="checkbox" name="ids[]" value={id} aria-label={`Select ${email}`} />
      <div class="grow">
        <bdi class="strong">{email}</bdi>
        <p class="meta">
          {name && <bdi>{name}</bdi>}
          <span>
            {consentedAt === null ? JOINED[via] : "Confirmed"} <Time at={joinedAt} site={site} />
          </span>
          {hasEnd && (
            <span>
              {status === "bounced" ? "Bounced" : "Left"} <Time at={endedAt} site={site} />
            </span>
          )}
          {bounceReason && <em>{bounceReason}</em>}
          {status === "bounced" && <a href={`${SUBSCRIBERS_PATH}/new?again=${id}`}>Add again</a>}
        </p>
      </div>
      <span class={`badge ${STATUSES[status].badge}`}>{STATUSES[status].label}</span>
    </li>
  );
}

function WhereToSubscribe({ site }: { site: Site }): JSX.Element {
  if (!site.canMail)
    return (
      <p class="notice problem">
        This site sends no mail yet, so readers see no form. Set the secret SMTP_URL and the variable MAIL_FROM to
        change that.
      </p>
    );
  return (
    <p class="hint">
      Readers subscribe at <a href={SUBSCRIBE_PATH}>{site.url + SUBSCRIBE_PATH}</a>. Under{" "}
      <a href="/admin/design">Design</a> → Layout, you can put the form below posts and on the home page.
    </p>
  );
}

interface Props {
  site: Site;
  filter: SubscriberFilter & { page: number };
  list: Listed<Subscriber>;
  counts: StatusCounts;
}

export function SubscriberList({ site, filter, list, counts }: Props): JSX.Element {
  const { status, q, page } = filter;
  const pathFor = (changes: object): string => withQuery(SUBSCRIBERS_PATH, { status, q, ...changes });
  const tabs = Object.entries(counts).map(([name, count]) => ({
    name,
    label: `${STATUSES[name as Subscriber["status"]].label} ${count.toLocaleString("en")}`,
  }));
  return (
    <>
      <PageHeading title="Subscribers">
        <div class="actions">
          <a class="button" href={`${SUBSCRIBERS_PATH}/import`}>
            Import
          </a>
          <a class="button primary" href={`${SUBSCRIBERS_PATH}/new`}>
            Add a subscriber
          </a>
        </div>
      </PageHeading>
      <WhereToSubscribe site={site} />
      <div class="toolbar">
        <Tabs
          label="Status"
          tabs={[{ name: "any", label: "All" }, ...tabs].map(({ name, label }) => ({
            label,
            href: pathFor({ status: name }),
            current: name === status,
          }))}
        />
        <SearchBox label="Search subscribers" query={q} keep={{ status }} />
      </div>
      <form method="post" action={`${SUBSCRIBERS_PATH}/bulk`}>
        <input type="hidden" name="back" value={pathFor({})} />
        <p class="total">
          {counted(list.total, "address", "addresses")}
          {list.total > 0 && (
            <>
              {" · "}
              <a href={withQuery("/api/v1/subscribers/export", { status, q })}>Export as CSV</a>
              {status === "any" && counts.pending > 0 && ", without the pending"}
            </>
          )}
          {" · "}
          <a href="/admin/comments/erase">Erase by email address</a>
        </p>
        <ul class="rows">
          {list.items.map((subscriber) => (
            <Row site={site} subscriber={subscriber} />
          ))}
        </ul>
        {list.items.length > 0 && (
          <div class="actions">
            <span class="hint">With the selected:</span>
            {status !== "unsubscribed" && (
              <button type="submit" name="action" value="unsubscribe">
                Unsubscribe
              </button>
            )}
            <button type="submit" name="action" value="delete">
              Delete
            </button>
          </div>
        )}
      </form>
      <Pager page={page} pages={pageCount(list.total)} href={(number) => pathFor({ page: number })} />
    </>
  );
}
