import { routes } from "../../src/app/routes.ts";
import { createWorker } from "../../src/app/worker.ts";
import { clock } from "./clock.ts";
import { Edge } from "./edge.ts";
import { Visitor } from "./visitor.ts";

/** Cloudflare ends a handler's deferred work this long after its answer. */
const WAIT_UNTIL_MS = 30_000;

/**
 * A site as Cloudflare runs it: two isolates behind the edge, whose deferred work sleeps until `pass` moves the clock.
 * The queue's handler and cron have no `ctx.cache`, which is the worse of the two things that the vendor's docs say.
 */
export class Deployment {
  #sleepers = new Set();
  #deferred = new Set();
  #requests = 0;
  #clock = {
    now: clock.now,
    sleep: (milliseconds) => new Promise((wake) => this.#sleepers.add({ at: clock.now() + milliseconds, wake })),
  };

  constructor(site) {
    this.site = site;
    this.isolates = [0, 1].map(() => createWorker(routes, this.#clock));
    this.edge = new Edge((request) => this.#answer(request));
    this.reader = this.visitor();
    this.owner = this.visitor(site.owner);
  }

  /** Someone who comes through the edge, signed in as `person` if there is one. */
  visitor(person) {
    const visitor = new Visitor((request) => this.edge.fetch(request));
    return person ? Object.assign(visitor, { token: person.token, cookies: person.cookies }) : visitor;
  }

  restart(isolate) {
    this.isolates[isolate] = createWorker(routes, this.#clock);
  }

  cron() {
    return this.#run((ctx) => this.isolates[0].scheduled({}, this.site.env, ctx));
  }

  /** Lets time go by, waking sleepers and delivering jobs as each comes due. */
  async pass(seconds) {
    const { queue, env } = this.site;
    const end = clock.now() + seconds * 1000;
    for (;;) {
      const next = Math.min(...[...this.#sleepers].map(({ at }) => at), ...queue.map(({ dueAt }) => dueAt));
      clock.advance({ seconds: Math.max(0, Math.min(next, end) - clock.now()) / 1000 });
      if (next > end) return;
      for (const sleeper of [...this.#sleepers].filter(({ at }) => at <= next)) {
        this.#sleepers.delete(sleeper);
        sleeper.wake();
      }
      await this.#settle();
      for (const message of queue.filter(({ dueAt }) => dueAt <= next)) {
        queue.splice(queue.indexOf(message), 1);
        const retry = () => queue.push({ body: message.body, dueAt: clock.now() + 30_000 });
        await this.#run((ctx) => this.isolates[1].queue({ messages: [{ ...message, ack() {}, retry }] }, env, ctx));
      }
    }
  }

  #answer(request) {
    const endsAt = clock.now() + WAIT_UNTIL_MS;
    const purge = (options) => (clock.now() < endsAt ? this.edge.purge(options) : Promise.reject(new Error("Ended")));
    // Not strictly in turn, or a test that writes and reads by turns would give each isolate only one of the two.
    const isolate = this.isolates[Math.floor(this.#requests++ / 1.5) % 2];
    return this.#run((ctx) => isolate.fetch(request, this.site.env, { ...ctx, cache: { purge } }));
  }

  async #run(handle) {
    const waitUntil = (work) => {
      this.#deferred.add(work);
      work.finally(() => this.#deferred.delete(work));
    };
    const result = await handle({ waitUntil });
    await this.#settle();
    return result;
  }

  /** Waits until all deferred work is either done or asleep. */
  async #settle() {
    while (this.#deferred.size > this.#sleepers.size) await new Promise((resolve) => setTimeout(resolve, 1));
  }
}
