import { Hono } from "hono";
import type { JSX } from "hono/jsx/jsx-runtime";
import type { SignedIn } from "../../../core/access/permissions.ts";
import { adminPage } from "../../../core/admin/page.tsx";
import { PageHeading } from "../../../core/admin/parts.tsx";
import { pageCount, pageNumber, pageWindow } from "../../../core/api/paging.ts";
import { seeOther } from "../../../core/http/flash.ts";
import { parseValues } from "../../../core/http/form-values.ts";
import { withQuery } from "../../../core/http/paths.ts";
import type { Site } from "../../../core/site.ts";
import { counted } from "../../../core/text/words.ts";
import { Submit } from "../../../core/ui/form.tsx";
import { Pager } from "../../../core/ui/pager.tsx";
import { Time } from "../../../core/ui/time.tsx";
import {
  clearDownloads,
  countDownloads,
  type DownloadCounts,
  listProblems,
  type Problem,
  retryDownloads,
} from "./manage.ts";

export const DOWNLOADS_PAGE = "/admin/transfer/downloads";
export const DOWNLOADS_TITLE = "Images and files from the old site";

export const totalOf = ({ waiting, copied, failed }: DownloadCounts): number => waiting + copied + failed;

export function DownloadProgress({ counts }: { counts: DownloadCounts }): JSX.Element {
  const { waiting, copied, failed } = counts;
  const total = totalOf(counts);
  return (
    <div class="download-progress">
      {waiting > 0 && <progress max={total} value={copied + failed} aria-label={DOWNLOADS_TITLE} />}
      <p>
        {total === 0
          ? "Nothing is being copied."
          : `${copied.toLocaleString("en")} of ${total.toLocaleString("en")} copied.`}{" "}
        {failed > 0 && <strong>{`${failed.toLocaleString("en")} failed. `}</strong>}
        {waiting > 0 && "The site goes on by itself, so you can close this page."}
      </p>
    </div>
  );
}

function ProblemItem({ site, problem }: { site: Site; problem: Problem }): JSX.Element {
  const { url, cause, attempts, retryAt } = problem;
  return (
    <li>
      <div class="grow">
        <strong dir="ltr">{url}</strong>
        <div>{cause}</div>
        <p class="meta">
          <span>{counted(attempts, "attempt")}</span>
          {retryAt !== null && (
            <span>
              Next on <Time at={retryAt} site={site} as="dateTime" />
            </span>
          )}
        </p>
      </div>
    </li>
  );
}

export const downloadRoutes = new Hono<SignedIn>()
  .get("/", async (c) => {
    const { app } = c.env;
    const { page } = parseValues(pageNumber, c.req.query());
    const [site, counts, problems] = await Promise.all([
      app.site(),
      countDownloads(app, c.var.user),
      listProblems(app, c.var.user, pageWindow(page)),
    ]);
    return adminPage(
      c,
      { title: DOWNLOADS_TITLE, script: "live.js" },
      <div class="transfer" id="downloads" data-live={counts.waiting > 0 ? "" : undefined}>
        <PageHeading title={DOWNLOADS_TITLE}>
          <a href="/admin/transfer">Import and export</a>
        </PageHeading>
        <DownloadProgress counts={counts} />
        <p class="hint">
          A post keeps an image's old address until the copy has arrived. If the old site has moved, import again and
          give its new address, or a folder of its uploads.
        </p>
        <div class="actions">
          {problems.total + counts.waiting > 0 && (
            <form method="post" action={`${DOWNLOADS_PAGE}/retry`}>
              <Submit>Try again now</Submit>
            </form>
          )}
          {totalOf(counts) > 0 && (
            <form method="post" action={`${DOWNLOADS_PAGE}/clear`}>
              <button type="submit">{counts.waiting > 0 ? "Stop copying" : "Clear this list"}</button>
            </form>
          )}
        </div>
        {problems.total > 0 && (
          <ul class="rows">
            {problems.items.map((problem) => (
              <ProblemItem site={site} problem={problem} />
            ))}
          </ul>
        )}
        <Pager
          page={page}
          pages={pageCount(problems.total)}
          href={(number) => withQuery(DOWNLOADS_PAGE, { page: number })}
          labels={["Previous", "Next"]}
        />
      </div>,
    );
  })
  .post("/retry", async (c) => {
    await retryDownloads(c.env.app, c.var.user);
    return seeOther(c, DOWNLOADS_PAGE, "The old site will be asked again.");
  })
  .post("/clear", async (c) => {
    await clearDownloads(c.env.app, c.var.user);
    return seeOther(c, "/admin/transfer", "The list is cleared. Importing again asks for whatever is still missing.");
  });
