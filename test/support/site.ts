import { env } from "cloudflare:workers";
import { Client } from "@planetscale/database";
import { SignJWT } from "jose";
import { afterAll, beforeEach } from "vitest";
import { routes } from "../../src/app/routes.ts";
import { createWorker } from "../../src/app/worker.ts";
import { randomToken, sha256 } from "../../src/core/crypto.ts";
import { hashPassword, PASSWORD_COST } from "../../src/features/accounts/passwords.ts";
import { clock } from "./clock.ts";
import { control, databaseUrl } from "./connection.ts";
import { ORIGIN, Visitor } from "./visitor.ts";

export { clock, ORIGIN };

export const PASSWORD = "quiet ink on linen";
export const SETUP_TOKEN = "token-of-the-setup-link";
const JWT_SECRET = "Zk3vQm9xL2pT7wYb5NcR8dHs1GfJ4aUe";
const YEAR = 365 * 86_400_000;

const database = new Client({ url: databaseUrl });
const REAL_COST = { ...PASSWORD_COST };
const CHEAP_COST = { N: 2, r: 1, p: 1 };
const passwordHashes = new Map();

/** A Worker on an empty database. Its own requests are a stranger's; `owner` and `person()` are signed in. */
class TestSite extends Visitor {
  constructor() {
    super((request) => this.fetch(request));
  }

  async reset({ standby = false } = {}) {
    clock.reset();
    await control("empty");
    const { objects } = await env.MEDIA.list();
    if (objects.length > 0) await env.MEDIA.delete(objects.map(({ key }) => key));
    this.cookies.clear();
    this.headers = {};
    this.token = undefined;
    /** What the email binding was asked to send. */
    this.mail = [];
    /** The messages that wait in the queue. Unless `holdsJobs`, those that are due are delivered after each request. */
    this.queue = [];
    this.holdsJobs = false;
    /** Every handler's `ctx.cache`. deployment.ts has a whole edge. */
    this.edge = undefined;
    this.env = {
      DATABASE_URL: databaseUrl,
      JWT_SECRET,
      SETUP_TOKEN,
      SITE_URL: ORIGIN,
      MAIL_FROM: "blog@blog.test",
      MEDIA: env.MEDIA,
      JOBS: {
        sendBatch: async (batch) =>
          void this.queue.push(
            ...batch
              .filter(({ body }) => standby || body.id !== "standby")
              .map(({ body, delaySeconds }) => ({ body, dueAt: clock.now() + delaySeconds * 1000 })),
          ),
      },
      IMAGES: env.IMAGES,
      EMAIL: { send: async (message) => void this.mail.push(message) },
    };
    this.restart();
  }

  /** A new isolate, with nothing cached. */
  restart(ownRoutes = routes) {
    this.worker = createWorker(ownRoutes, clock);
  }

  /** A reader of another instance of the Worker, on the same database. */
  otherIsolate() {
    const worker = createWorker(routes, clock);
    return new Visitor((request) => this.fetch(request, worker));
  }

  /** Runs a handler, and then waits for the work that it deferred. */
  async run(handle) {
    const deferred = [];
    const result = await handle({ waitUntil: (work) => deferred.push(work), cache: this.edge });
    while (deferred.length > 0) await deferred.shift();
    return result;
  }

  async fetch(request, worker = this.worker) {
    const response = await this.run((ctx) => worker.fetch(request, this.env, ctx));
    if (!this.holdsJobs) await this.deliverJobs();
    return response;
  }

  async cron() {
    await this.run((ctx) => this.worker.scheduled({}, this.env, ctx));
    if (!this.holdsJobs) await this.deliverJobs();
  }

  deliver({ body }) {
    const retry = () => this.queue.push({ body, dueAt: clock.now() + 30_000 });
    return this.run((ctx) => this.worker.queue({ messages: [{ body, ack() {}, retry }] }, this.env, ctx));
  }

  /** Delivers the messages that are due, and those that follow from them. */
  async deliverJobs() {
    for (;;) {
      const index = this.queue.findIndex(({ dueAt }) => dueAt <= clock.now());
      if (index < 0) return;
      await this.deliver(this.queue.splice(index, 1)[0]);
    }
  }

  /** The kinds of the events that `work` records, in order. */
  async eventsOf(work) {
    const [{ last }] = await this.sql("select coalesce(max(id), 0) as last from events");
    await work();
    return (await this.sql("select type from events where id > ? order by id", [Number(last)])).map(({ type }) => type);
  }

  async sql(query, values) {
    return (await database.execute(query, values)).rows;
  }

  /** The jobs that are left, other than the standby copy's. */
  jobs() {
    return this.sql("select id from jobs where id <> 'standby'");
  }

  stranger() {
    return new Visitor(this.send);
  }

  /** Someone with a session and an API token. The rows are written directly: scrypt is slow on purpose. */
  async person(role, username = role) {
    if (!passwordHashes.has(PASSWORD_COST.N)) passwordHashes.set(PASSWORD_COST.N, await hashPassword(PASSWORD));
    const now = clock.now();
    const name = username[0].toUpperCase() + username.slice(1);
    const email = `${username}@example.com`;
    const insert = (table, row) =>
      database.execute(`insert into ${table} (${Object.keys(row)}) values (?)`, [Object.values(row)]);
    const times = { email_confirmed_at: now, created_at: now, updated_at: now };
    const added = await insert("users", {
      username,
      email,
      name,
      bio: "",
      role,
      password_hash: passwordHashes.get(PASSWORD_COST.N),
      ...times,
    });
    const id = Number(added.insertId);
    const [token, session] = [`fly_${randomToken()}`, randomToken()];
    await insert("api_tokens", { user_id: id, name: "Tests", hash: await sha256(token), created_at: now });
    await insert("sessions", {
      id: session,
      user_id: id,
      device: "Tests",
      created_at: now,
      expires_at: now + 9 * YEAR,
    });
    const cookie = await new SignJWT({ aud: "flyleaf:session", sub: session, exp: (now + 9 * YEAR) / 1000 })
      .setProtectedHeader({ alg: "HS256" })
      .sign(new TextEncoder().encode(JWT_SECRET));
    const person = Object.assign(this.stranger(), { id, username, name, email, role, token });
    person.cookies.set("__Host-flyleaf_session", cookie);
    return person;
  }

  async setUp() {
    await this.sql("insert into site (id, edition, changed_at, set_up_at, settings) values (1, 1, ?, ?, ?)", [
      clock.now(),
      clock.now(),
      JSON.stringify({ title: "Test blog" }),
    ]);
    this.owner = await this.person("owner");
  }

  publish(post = {}, writer = this.owner) {
    return writer.call("POST /posts", { title: "A post", body: "Some text.", status: "published", ...post });
  }

  async revise({ id }, changes, writer = this.owner) {
    const { version } = await writer.call(`GET /posts/${id}`);
    return writer.call(`PATCH /posts/${id}`, { version, ...changes });
  }

  configure(settings) {
    return this.owner.call("PATCH /settings", settings);
  }

  /** The titles that a public list shows. */
  async headlines(path) {
    return (await this.get(path)).texts(".card h2, .headlines a");
  }
}

/**
 * Call at the top of a test file: each test then starts with a new site. Passwords get a cheap hash, except with
 * `realHashing`. The standby copy's job would follow every write, so its messages are dropped except with `standby`.
 */
export function freshSite({ setUp = true, realHashing = false, standby = false } = {}) {
  const site = new TestSite();
  beforeEach(async () => {
    Object.assign(PASSWORD_COST, realHashing ? REAL_COST : CHEAP_COST);
    await site.reset({ standby });
    if (setUp) await site.setUp();
  });
  afterAll(() => void Object.assign(PASSWORD_COST, REAL_COST));
  return site;
}
