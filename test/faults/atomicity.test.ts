import { Hono } from "hono";
import { beforeEach, describe, expect, it } from "vitest";
import { tallies } from "../../drizzle/site.ts";
import { changeSite } from "../../src/core/change.ts";
import { allowedRequest, send } from "../access/attempt.ts";
import { ROUTES } from "../access/walk.ts";
import { checksums } from "../support/connection.ts";
import { during } from "../support/faults.ts";
import { clock, freshSite } from "../support/site.ts";

const site = freshSite();

// Jobs come after the write, and have tests of their own.
beforeEach(() => void Object.assign(site, { holdsJobs: true }));

/** Setup and the batches of an import are tried apart. */
const WRITES = ROUTES.filter((route) => !/^GET |\/setup$|\/import\/(?!media)/.test(route));
/** Written ahead on purpose, so that they outlast a failure: guesses at a password, and files for cron to sweep. */
const LEDGERS = ["throttles", "media_strays"];
/** No reader sees these, and nothing follows from a change to them. */
const WITHOUT_EVENTS = [...LEDGERS, "sessions", "audit_events", "jobs", "messages", "revisions"];
/** What may fail once the write itself is done, without failing the request. */
const AFTERWARDS = [
  // The person is asked to log in.
  /^insert into `sessions`/,
  // The entry of a login, which is not part of any transaction.
  /^insert into `audit_events`/,
  // Cron removes a deleted image's files.
  /^(update|delete from) `media_strays`|^select `media`.`id` from `media_strays`|^insert into `purges`/,
];

/** These answer with a page that shows a new secret once. If that cannot be drawn, the write is whole all the same. */
const SHOW_A_SECRET = [
  "POST /account/tokens",
  "POST /admin/transfer",
  "POST /admin/invitations",
  "POST /admin/people/:id/reset-link",
];

/** Fails each statement of a request in turn, until it gets through. Lists what went wrong. */
async function faultsOf(request, route) {
  const before = await checksums();
  for (let after = 0, sums = before; ; after++) {
    // A failed check of the edition is remembered for a second.
    clock.advance({ seconds: 1 });
    if (sums.throttles !== "0") await site.sql("delete from throttles");
    const { result, struck, statements } = await during({ fault: "error", after, times: 1 }, request);
    sums = await checksums();
    const changed = Object.keys(sums).filter((table) => sums[table] !== before[table] && !LEDGERS.includes(table));

    if (!struck) {
      if (result.status >= 400) return [`refused with ${result.status} ${result.json?.detail}`];
      const unrecorded = changed.includes("events") ? [] : changed.filter((table) => !WITHOUT_EVENTS.includes(table));
      return unrecorded.map((table) => `changed ${table} and recorded no event`);
    }
    const failed = statements[after];
    const earlier = statements.slice(0, after);
    const isOutside = earlier.lastIndexOf("BEGIN") <= earlier.lastIndexOf("COMMIT") && failed !== "BEGIN";
    const isAfterWrite = isOutside && changed.length > 0;
    if (result.status < 400) {
      return isAfterWrite && AFTERWARDS.some((pattern) => pattern.test(failed))
        ? []
        : [`succeeded though this failed: ${failed}`];
    }
    if (isAfterWrite && SHOW_A_SECRET.includes(route) && failed.startsWith("select")) return [];
    if (changed.length > 0) return changed.map((table) => `changed ${table} though this failed: ${failed}`);
  }
}

it.each([
  ["the API", WRITES.filter((route) => route.includes("/api/"))],
  ["the forms", WRITES.filter((route) => !route.includes("/api/"))],
])(
  "leaves everything or nothing, whichever statement of a write to %s fails",
  { timeout: 240_000 },
  async (_, routes) => {
    const faults = [];
    await site.person("member");
    for (const [index, route] of routes.entries()) {
      site.headers = { "CF-Connecting-IP": `192.0.2.${index}` };
      clock.advance({ seconds: 1 });
      const details = await allowedRequest(site, route);
      faults.push(...(await faultsOf(() => send(site, route, details), route)).map((fault) => `${route}: ${fault}`));
    }
    expect([routes.length > 45, faults]).toEqual([true, []]);
  },
);

it("leaves everything or nothing of a save that touches every table, and of an import", async () => {
  const post = await site.publish({ title: "Hello", tags: ["a"] });
  const changes = { version: 1, slug: "moved", body: "Other words", tags: ["b"], categories: ["c"] };
  expect(await faultsOf(() => site.owner.api(`PATCH /posts/${post.id}`, changes))).toEqual([]);
  const batches = {
    posts: { source: "a", title: "A", body: "Text", status: "published", tags: ["d"], aliases: ["/old/a"] },
    comments: { source: "b", post: "a", status: "approved", name: "Reader", body: "Hello" },
  };
  for (const [kind, item] of Object.entries(batches)) {
    expect(await faultsOf(() => site.owner.api(`POST /import/${kind}`, { items: [item] }))).toEqual([]);
  }
  expect((await site.call("GET /posts")).items.map(({ slug, commentCount }) => [slug, commentCount])).toEqual([
    ["a", 1],
    ["moved", 0],
  ]);
});

describe("a write that is broken on purpose", () => {
  const add = (db, scope) => db.insert(tallies).values({ scope, count: 1 });
  const recorded = (app, work) =>
    changeSite(app, async ({ tx, record }) => {
      await work(tx);
      record({ type: "menu.changed" });
    });

  it.each([
    [
      "swallows an error",
      (app) => recorded(app, (tx) => add(tx, "a").catch(() => {})),
      "succeeded though this failed: insert into `tallies`",
    ],
    [
      "swallows the whole failure",
      (app) => recorded(app, (tx) => add(tx, "a")).catch(() => {}),
      "succeeded though this failed: BEGIN",
    ],
    [
      "ends outside its transaction",
      (app) => recorded(app, (tx) => add(tx, "a")).then(() => add(app.db, "b")),
      "though this failed: insert into `tallies`",
    ],
    ["records no event", (app) => changeSite(app, ({ tx }) => add(tx, "a")), "changed tallies and recorded no event"],
  ])("is caught when it %s", async (_, write, fault) => {
    site.restart(
      new Hono().post("/", (c) => write(c.env.app).then(() => c.body(null, 204))).onError((_, c) => c.body(null, 500)),
    );
    expect(await faultsOf(() => site.post("/"))).toContainEqual(expect.stringContaining(fault));
  });
});
