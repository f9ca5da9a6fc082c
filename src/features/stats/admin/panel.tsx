import type { JSX } from "hono/jsx/jsx-runtime";
import { type Actor, may } from "../../../core/access/permissions.ts";
import type { App } from "../../../core/app.ts";
import { DEFAULT_RANGE, RANGES } from "../ranges.ts";
import { readSummary } from "../report.ts";
import { NoViewsYet, TurnOn } from "./prompts.tsx";
import { Ranking, rankedPosts } from "./rankings.tsx";
import { Figures, ViewsChart } from "./trends.tsx";

/** The dashboard's summary or, while statistics are off, the offer to turn them on. */
export async function statsPanel(app: App, user: Actor): Promise<JSX.Element | undefined> {
  if (!(await app.site()).settings.statistics) {
    if (!may(user, "manage the site")) return undefined;
    return (
      <section>
        <h2>Statistics</h2>
        <TurnOn back="/admin" />
      </section>
    );
  }
  const summary = await readSummary(app, user, { range: DEFAULT_RANGE, limit: 5 });
  return (
    <section class="stats-panel">
      <h2>
        <a href="/admin/stats">Statistics</a>
        <span class="badge">
          {summary.authorId ? "Your posts, last" : "Last"} {RANGES[DEFAULT_RANGE]}
        </span>
      </h2>
      {summary.since ? (
        <div class="stats-columns">
          <div>
            <Figures summary={summary} />
            <ViewsChart summary={summary} />
          </div>
          <Ranking column="Most read" rows={rankedPosts(summary.posts)} />
        </div>
      ) : (
        <NoViewsYet />
      )}
    </section>
  );
}
