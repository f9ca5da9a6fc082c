import { describe, expect, inject, it } from "vitest";
import { clock, freshSite } from "../support/site.ts";

const site = freshSite();

/** One more than the gateway lets a statement change. */
const MANY = 100_001;

const DIGITS = `(${Array.from({ length: 10 }, (_, n) => `select ${n} as d`).join(" union all ")})`;
const NUMBERS = `(select a.d + 10 * b.d + 100 * c.d + 1000 * e.d + 10000 * f.d as k from ${DIGITS} a, ${DIGITS} b, ${DIGITS} c, ${DIGITS} e, ${DIGITS} f)`;

/** `values` are SQL by column, in which `n` counts the rows from 1,000,000. */
async function fill(table, values) {
  for (const numbers of [`select k + 1000000 as n from ${NUMBERS} as digits`, "select 1100000 as n"]) {
    await site.sql(
      `insert into ${table} (${Object.keys(values)}) select ${Object.values(values)} from (${numbers}) as numbers`,
    );
  }
}

const count = async (rows) => Number((await site.sql(`select count(*) as total from ${rows}`))[0].total);

// The embedded database takes minutes over this many rows.
describe.runIf(inject("onServer"))("past 100,000 rows", { timeout: 240_000 }, () => {
  it("merges a tag, and deletes it", async () => {
    await site.publish({ tags: ["a", "b"] });
    const [a, b] = (await site.owner.call("GET /tags")).items;
    await fill("post_terms", { post_id: "n", term_id: a.id, position: 0 });
    await site.owner.call(`POST /tags/${a.id}/merge`, { into: b.id });
    expect(await count(`post_terms where term_id = ${b.id}`)).toBe(MANY + 1);
    await site.owner.call(`DELETE /tags/${b.id}`);
    expect(await count("post_terms")).toBe(0);
  });

  it("clears expired rows, and erases an address's messages", async () => {
    await fill("throttles", { subject: "n", attempts: 1, expires_at: clock.now() - 1 });
    await fill("messages", {
      fingerprint: "n",
      name: "''",
      email: "'r@example.com'",
      body: "''",
      status: "'new'",
      created_at: 1,
    });
    await site.cron();
    expect(await site.owner.call("POST /comments/erase", { email: "r@example.com" })).toEqual({
      comments: 0,
      messages: MANY,
      subscribers: 0,
    });
    expect([await count("throttles"), await count("messages")]).toEqual([0, 0]);
  });

  it("keeps a deleted member's comments, and then deletes them with their post", async () => {
    const [post, member] = [await site.publish(), await site.person("member")];
    const empty = { name: "''", website: "''", body: "''", html: "''" };
    await fill("comments", {
      ...empty,
      id: "n",
      post_id: post.id,
      user_id: member.id,
      path: "n",
      status: "'spam'",
      origin: "n",
      created_at: 1,
    });
    await site.owner.call(`DELETE /users/${member.id}`);
    expect(await count("comments where user_id is null")).toBe(MANY);
    await site.owner.call(`DELETE /posts/${post.id}`);
    await site.owner.call("DELETE /trash");
    expect(await count("comments")).toBe(0);
  });

  it("reorders lifted posts, and hands them over", async () => {
    const author = await site.person("author");
    const empty = Object.fromEntries(["title", "summary", "body", "html", "excerpt"].map((name) => [name, "''"]));
    const ones = Object.fromEntries(
      "slug_fixed has_more word_count size version published_at created_at updated_at"
        .split(" ")
        .map((name) => [name, 1]),
    );
    const kind = { type: "'post'", status: "'published'", format: "'html'" };
    await fill("posts", {
      ...empty,
      ...ones,
      ...kind,
      origin: "n",
      guid: "n",
      slug: "n",
      author_id: author.id,
      lifted_at: 2,
      effective_at: 2,
    });
    await site.configure({ liftEdits: false });
    await site.owner.call(`DELETE /users/${author.id}`);
    expect(await count(`posts where effective_at = 1 and author_id = ${site.owner.id}`)).toBe(MANY);
  });
});
