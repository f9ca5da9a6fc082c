import { expect, test } from "vitest";
import { freshSite } from "../support/site.ts";
import { DECISIONS } from "./attempt.ts";
import { ADMINS, ANYONE, allow, NOBODY } from "./decide.ts";
import { ROUTES, walk } from "./walk.ts";

const site = freshSite();
const decided = Object.values(DECISIONS).flatMap(Object.keys);

test("every route has a decision in test/access/decisions", () => {
  expect(ROUTES.filter((route) => !decided.includes(route))).toEqual([]);
});

test("every decision names a route", () => {
  expect(decided.filter((route) => !ROUTES.includes(route))).toEqual([]);
});

test.each(Object.keys(DECISIONS))("a stranger and each role may do just what %s says", async (file) => {
  expect(await walk(site, DECISIONS[file])).toEqual([]);
});

test("the walk notices a door left open, a door wrongly shut, and a change", async () => {
  const faults = await walk(site, {
    "GET /api/v1/me": allow(ANYONE),
    "GET /api/v1/audit": allow(ADMINS),
    "PATCH /api/v1/me": allow(NOBODY, { send: { name: "Changed" } }),
  });
  expect(faults).toContain("GET /api/v1/me (decision 1), as stranger: refused with 401 You need to log in to do this.");
  expect(faults).toContain("PATCH /api/v1/me (decision 1), as member: answered 200 in place of a refusal");
  expect(faults).toContain("PATCH /api/v1/me (decision 1), as member: the refusal changed users");
  expect(faults.filter((fault) => fault.includes("/audit"))).toEqual([]);
});
