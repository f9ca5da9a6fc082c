import { Hono } from "hono";
import * as z from "zod";
import { authorize, type SignedIn } from "../../../core/access/permissions.ts";
import { type AdminContext, adminPage } from "../../../core/admin/page.tsx";
import { Confirmation } from "../../../core/admin/parts.tsx";
import { Refusal } from "../../../core/errors.ts";
import { seeOther } from "../../../core/http/flash.ts";
import { type FormValues, parseValues } from "../../../core/http/form-values.ts";
import { postedValues } from "../../../core/http/forms.ts";
import { ID, idOf, localPath } from "../../../core/http/paths.ts";
import { BLANK_FORM, type Form } from "../../../core/ui/form.tsx";
import { changeSettings } from "../../settings/manage.ts";
import { periodQuery } from "../ranges.ts";
import { deleteStatistics } from "../remove.ts";
import { LONGEST_LIST, readReport } from "../report.ts";
import { ROWS_SHOWN, StatsPage } from "./page.tsx";
import { RANKINGS, type RankingName } from "./rankings.tsx";

const pageQuery = periodQuery.extend({ list: z.enum(Object.keys(RANKINGS) as RankingName[]).optional() });

/** Days that make no period are shown with their error, above the usual one. */
async function statsPage(c: AdminContext, postId?: number): Promise<Response> {
  const { app } = c.env;
  const { user } = c.var;

  async function show(values: FormValues, form: Form): Promise<Response> {
    const query = parseValues(pageQuery, values);
    // One more than is shown tells whether there are more.
    const report = await readReport(app, user, { ...query, postId, limit: query.list ? LONGEST_LIST : ROWS_SHOWN + 1 });
    return adminPage(
      c,
      { title: report.post ? `Statistics of “${report.post.title}”` : "Statistics", form },
      <StatsPage site={await app.site()} user={user} report={report} query={query} form={form} now={app.clock.now()} />,
    );
  }

  const values = c.req.query();
  return show(values, BLANK_FORM).catch((refusal: unknown) => {
    if (refusal instanceof Refusal && refusal.status === 422) return show({}, { values, refusal });
    throw refusal;
  });
}

export const statsRoutes = new Hono<SignedIn>()
  .get("/", (c) => statsPage(c))
  .get(`/posts/:id${ID}`, (c) => statsPage(c, idOf(c)))
  .post("/on", async (c) => {
    const back = localPath((await postedValues(c)).back) ?? "/admin/stats";
    await changeSettings(c.env.app, c.var.user, { statistics: true });
    return seeOther(c, back, "Statistics are on.");
  })
  .post("/off", async (c) => {
    await changeSettings(c.env.app, c.var.user, { statistics: false });
    return seeOther(c, "/admin/stats", "Statistics are off. The numbers so far are kept.");
  })
  .get("/delete", (c) => {
    authorize(c.var.user, "manage the site");
    const title = "Delete all numbers?";
    return adminPage(
      c,
      { title },
      <Confirmation title={title} action="/admin/stats/delete" button="Delete all numbers" back="/admin/stats">
        <p>
          The views and visitors of every day and post are deleted for good, with their referrers and countries. Exports
          and backups that were made earlier still hold them. Subscribers stay.
        </p>
      </Confirmation>,
    );
  })
  .post("/delete", async (c) => {
    await deleteStatistics(c.env.app, c.var.user);
    return seeOther(c, "/admin/stats", "The numbers are deleted.");
  });
