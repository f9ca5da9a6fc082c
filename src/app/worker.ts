import type { Hono } from "hono";
import { networkOf } from "../core/access/rate-limits.ts";
import type { App, Public } from "../core/app.ts";
import type { Bindings } from "../core/bindings.ts";
import { Edition } from "../core/cache/edition.ts";
import { respond } from "../core/cache/respond.ts";
import type { Clock } from "../core/clock.ts";
import { connectDatabase } from "../core/database/index.ts";
import { secured } from "../core/http/security-headers.ts";
import type { JobMessage } from "../core/jobs/queue.ts";
import { logError } from "../core/log.ts";
import { holdsViews, type ViewMessage } from "../features/stats/collect/view.ts";
import { effectsOfWrite } from "./effects.ts";
import { checkSite } from "./load-site.ts";

/** One instance of the Worker, with its own page cache. */
export function createWorker(routes: Hono<Public>, clock: Clock): ExportedHandler<Bindings, JobMessage | ViewMessage> {
  const edition = new Edition(checkSite);

  function createApp(env: Bindings, ctx: ExecutionContext, headers?: Headers): App {
    const meter = { statements: 0, milliseconds: 0 };
    const app: App = {
      requestId: headers?.get("CF-Ray") ?? crypto.randomUUID(),
      ip: networkOf(headers?.get("CF-Connecting-IP") ?? "unknown"),
      env,
      db: connectDatabase(env.DATABASE_URL, meter),
      meter,
      clock,
      edition,
      edge: ctx.cache,
      effectsOf: effectsOfWrite,
      site: async () => (await edition.current(app)).site,
      defer: (work) => ctx.waitUntil(work.catch((error: unknown) => logError(app, "background.failed", error))),
    };
    return app;
  }

  async function route(request: Request, env: Bindings, ctx: ExecutionContext): Promise<Response> {
    const app = createApp(env, ctx, request.headers);
    const response = await routes.fetch(request, { app });
    if (app.meter.outage) edition.suspect(app.meter.outage);
    return secured(response, app.requestId);
  }

  return {
    fetch(request, env, ctx) {
      // Most requests are for a page that is already rendered, and need neither the router nor a database client.
      if (request.method === "GET") {
        const { url } = request;
        const now = clock.now();
        const page = edition.freshPage(url.slice(url.indexOf("/", "https://".length)), now);
        if (page) return respond(request, page, now, "hit");
      }
      return route(request, env, ctx);
    },

    async queue(batch, env, ctx) {
      if (holdsViews(batch)) {
        const { receiveViews } = await import("../features/stats/collect/store.ts");
        return receiveViews(createApp(env, ctx), batch);
      }
      const { receiveJobs } = await import("./jobs/kinds.ts");
      await receiveJobs(createApp(env, ctx), batch as MessageBatch<JobMessage>);
    },

    async scheduled(_event, env, ctx) {
      const { runCron } = await import("./cron.ts");
      await runCron(createApp(env, ctx));
    },
  };
}
