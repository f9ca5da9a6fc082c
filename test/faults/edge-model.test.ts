import * as fc from "fast-check";
import { afterEach, expect, it } from "vitest";
import { control } from "../support/connection.ts";
import { Deployment } from "../support/deployment.ts";
import { clock, freshSite } from "../support/site.ts";

// Mixed writes, reads, outages and waits, against what docs/operations.md promises under "How old a page can be".

const TAKEDOWN_MS = 30_000;
const CHANGE_MS = 62_000;
const SLUGS = ["one", "two", "three"];
const LISTS = ["/", "/feed.xml"];

const site = freshSite({ standby: true });
afterEach(() => control("plan"));

/** Each title and comment is a word that is used once, such as `word12`, so a page's words say how old it is. */
class Model {
  words = [];
  /** When the database was up, as `[from, until]`. */
  uptimes = [[clock.now(), Infinity]];
  seen = new Set();

  constructor(live) {
    this.live = live;
  }

  get isUp() {
    return this.uptimes.at(-1)[1] === Infinity;
  }

  add(details) {
    const word = { ...details, text: `word${this.words.length}`, from: clock.now() };
    this.words.push(word);
    return word;
  }

  current(kind, slug) {
    return this.words.filter((word) => word.kind === kind && word.slug === slug && !word.until);
  }

  /** Whether the database has since been up for long enough in one stretch. */
  hasSettled(time) {
    return this.uptimes.some(([from, until]) => Math.min(until, clock.now()) - Math.max(from, time) >= CHANGE_MS);
  }

  /** The words that a page has and should not, and those that it lacks. */
  faultsOf(path, text) {
    const has = (word) => new RegExp(`\\b${word.text}\\b`).test(text);
    const belongs = (word) =>
      (path === `/${word.slug}` || (word.kind === "title" && LISTS.includes(path))) &&
      this.current("title", word.slug).some(({ from }) => this.hasSettled(from));
    return {
      takenDown: this.words.filter((word) => has(word) && clock.now() - word.takenDownAt >= TAKEDOWN_MS),
      outdated: this.words.filter((word) =>
        has(word) ? this.hasSettled(word.until) : !word.until && belongs(word) && this.hasSettled(word.from),
      ),
    };
  }
}

const STEPS = {
  async write(model, { slug, id }) {
    if (!model.isUp) return;
    for (const word of model.current("title", slug)) word.until = clock.now();
    const { text } = model.add({ kind: "title", slug });
    await site.revise({ id }, { title: text, slug, status: "published" }, model.live.owner);
  },
  async unpublish(model, { slug, id }) {
    if (!model.isUp || model.current("title", slug).length === 0) return;
    await site.revise({ id }, { status: "draft" }, model.live.owner);
    for (const word of model.words.filter((each) => each.kind === "title" && each.slug === slug)) {
      word.until ??= clock.now();
      word.takenDownAt ??= clock.now();
    }
  },
  async comment(model, { slug, id }) {
    if (!model.isUp || model.current("title", slug).length === 0) return;
    const word = model.add({ kind: "comment", slug });
    word.id = (await model.live.owner.call(`POST /posts/${id}/comments`, { body: word.text })).id;
  },
  async erase(model, { slug }) {
    const [word] = model.current("comment", slug);
    if (!model.isUp || !word) return;
    await model.live.owner.call(`DELETE /comments/${word.id}`);
    Object.assign(word, { until: clock.now(), takenDownAt: clock.now() });
  },
  async read(model, { slug }, number) {
    for (const path of [`/${slug}`, LISTS[number % 2]]) {
      const first = await model.live.reader.get(path);
      model.seen.add(first.cache);
      expect(first.status, path).toBeLessThan(500);
      const { takenDown, outdated } = model.faultsOf(path, first.text);
      expect(takenDown, path).toEqual([]);
      // After a quiet spell, the first reader gets the old page while the edge fetches the new one.
      if (outdated.length > 0)
        expect(model.faultsOf(path, (await model.live.reader.get(path)).text).outdated).toEqual([]);
    }
  },
  async readPrivately(model, { id }, number) {
    const path = ["/admin", `/api/v1/posts/${id}`, "/account", "/login"][number % 4];
    await model.live.owner.get(path);
    expect([...model.live.edge.kept.keys()]).not.toContain(path);
  },
  async toggleOutage(model) {
    await control("plan", model.isUp ? { fault: "down" } : null);
    if (model.isUp) model.uptimes.at(-1)[1] = clock.now();
    else model.uptimes.push([clock.now(), Infinity]);
    // An isolate remembers a failure for a second.
    if (model.isUp) await model.live.pass(1);
  },
  restart: (model, _, number) => model.live.restart(number % 2),
  wait: (model, _, number) => model.live.pass([1, 1, 3, 10, 31, 63, 63, 600][number % 8]),
};

const WEIGHTS = {
  write: 4,
  unpublish: 2,
  comment: 3,
  erase: 2,
  read: 10,
  readPrivately: 1,
  toggleOutage: 2,
  restart: 1,
  wait: 8,
};
const step = fc.record({
  name: fc.oneof(...Object.entries(WEIGHTS).map(([name, weight]) => ({ weight, arbitrary: fc.constant(name) }))),
  post: fc.nat(SLUGS.length - 1),
  number: fc.nat(7),
});

it("gives no reader a page older than promised, keeps nothing private, and stays within the purge allowance", async () => {
  const model = new Model(new Deployment(site));
  const posts = [];
  for (const slug of SLUGS) {
    posts.push(await site.publish({ slug, status: "draft" }));
    await STEPS.write(model, posts.at(-1));
  }
  await model.live.pass(60);

  for (const { name, post, number } of await fc.sample(step, {
    seed: FUZZ_SEED,
    numRuns: 40 * FUZZ_TRIES,
    unbiased: true,
  })) {
    // Shown only if the test fails.
    console.log(new Date(clock.now()).toISOString(), name, SLUGS[post], number, model.isUp ? "up" : "down");
    await STEPS[name](model, posts[post], number);
  }

  expect([...model.seen].sort()).toEqual(["hit", "miss", "stale", "standby"]);
  expect(model.live.edge.purges.filter(({ success }) => !success)).toEqual([]);
  expect(model.live.edge.busiestMinute).toBeLessThanOrEqual(5);
}, 240_000);
