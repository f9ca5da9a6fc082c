import { beforeEach } from "vitest";
import { freshSite } from "../../support/site.ts";

export const FIREFOX = "Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0";
export const SAFARI =
  "Mozilla/5.0 (iPhone; CPU iPhone OS 18_5 like Mac OS X) AppleWebKit/605.1.15 (KHTML, like Gecko) Version/18.5 Mobile/15E148 Safari/604.1";

/** `freshSite()` with statistics on, and a queue of views that waits in `site.views` until it is delivered. */
export function countingSite() {
  const site = freshSite();
  beforeEach(async () => {
    site.views = [];
    site.env.VIEWS = { send: async (body) => void site.views.push(structuredClone(body)) };
    await site.configure({ statistics: true });
  });

  /** As a browser's script reports one. */
  site.view = (path, { referrer, ip = "192.0.2.1", from = site, ...headers } = {}) =>
    from.request("/-/view", {
      method: "POST",
      body: JSON.stringify({ path, referrer }),
      headers: { "User-Agent": FIREFOX, "CF-Connecting-IP": ip, ...headers },
    });

  /** One batch. What the consumer asks to be retried goes back into the queue. */
  site.deliverViews = (bodies = site.views.splice(0)) => {
    const messages = bodies.map((body) => ({ body, ack() {}, retry: () => site.views.push(body) }));
    return site.run((ctx) => site.worker.queue({ messages }, site.env, ctx));
  };

  site.stats = async (query = "", person = site.owner) => {
    while (site.views.length > 0) await site.deliverViews(site.views.splice(0, 100));
    return person.call(`GET /stats${query}`);
  };

  /** Past numbers, as an export holds them. */
  site.importTotals = (...items) =>
    site.owner.call("POST /import/statistics", {
      items: items.map((item) => ({ source: JSON.stringify(item), visitors: item.views, ...item })),
    });
  return site;
}

/** A list of an answer, as `{ name: [views, visitors] }`. */
export const byName = (rows) =>
  Object.fromEntries(rows.map(({ name, slug, views, visitors }) => [name ?? slug, [views, visitors]]));
