import * as fc from "fast-check";
import { expect, it } from "vitest";
import { allowedRequest, DECISIONS, send } from "../access/attempt.ts";
import { freshSite } from "../support/site.ts";

const site = freshSite();

const AWKWARD = [
  ...[
    "",
    " ",
    "0",
    "-1",
    "1.5",
    "1e99",
    "2147483648",
    "99999999999999999999",
    "NaN",
    "null",
    "true",
    "any",
    "%",
    "%zz",
    "%00",
  ],
  ...[
    "\0",
    "\ud800",
    "\r\nX-Injected: 1",
    "\u202e",
    "🐦".repeat(120),
    "İ".repeat(190),
    "ﷺ".repeat(90),
    "x".repeat(3000),
  ],
  ...[
    "__proto__",
    "constructor",
    "' or 1=1 --",
    "\\",
    "?",
    "../..",
    "//example.com",
    "http://[",
    "javascript:alert(1)",
  ],
  ...["0000-00-00", "9999-12-31T23:59:59Z", "0001-01-01T00:00", "+275760-09-13", "1_1", "<script>", '+"*(@'],
];
const MARKDOWN = [
  "> ",
  "- ",
  "[^a]",
  "[^a]: ",
  "```",
  "![",
  "](",
  "|-|",
  "<table>",
  "<svg>",
  "<!--",
  "<!--more-->",
  "\n",
  "&#0;",
  "# ",
];
const text = fc.oneof(
  { weight: 4, arbitrary: fc.constantFrom(...AWKWARD) },
  fc.string({ unit: "binary" }),
  fc.array(fc.constantFrom(...MARKDOWN), { size: "medium" }).map((parts) => parts.join("")),
);
const value = fc.oneof(
  { weight: 3, arbitrary: text },
  fc.array(text),
  fc.jsonValue({ maxDepth: 2 }),
  fc.maxSafeInteger(),
);
const PARAMETERS = "q page status type cursor limit p comments tag author next role kind ids".split(" ");
const encoded = (odd) => (/^%/.test(odd) ? odd : encodeURIComponent(odd.toWellFormed()));

/** The names of the fields that any endpoint of that path's feature takes, so that optional ones are tried too. */
function fieldsFor(route, { paths }) {
  const feature = route.split("/").find((part) => paths[`/${part}`]);
  const operations = Object.entries(paths).flatMap(([path, methods]) =>
    path.split("/")[1] === feature ? Object.values(methods) : [],
  );
  return operations.flatMap(({ requestBody }) =>
    Object.keys(requestBody?.content["application/json"]?.schema.properties ?? {}),
  );
}

/** A valid request with one thing about it changed. */
function spoiled(route, details, known) {
  const parameters = [...route.matchAll(/:(\w+)|\*/g)].map(([whole, name = whole]) => name);
  const isPlain = details.send && !(details.send instanceof FormData);
  const fields = isPlain ? [...Object.keys(details.send), ...known, "extra"] : [];
  const change = (names, odd, apply) => (names.length > 0 ? [fc.tuple(fc.constantFrom(...names), odd).map(apply)] : []);
  const asField = route.includes("/api/") ? value : text;
  const inBody = change(fields, asField, ([name, odd]) => ({ send: { ...details.send, [name]: odd } }));
  return fc.oneof(
    ...change(parameters, text, ([name, odd]) => ({ [name]: encoded(odd) })),
    ...(route.startsWith("GET")
      ? change(PARAMETERS, text, ([name, odd]) => ({ query: `?${name}=${encoded(odd)}` }))
      : [asField.map((odd) => ({ send: odd }))]),
    ...inBody,
    ...inBody,
    ...inBody,
  );
}

it.each(Object.keys(DECISIONS))(
  "answers odd input to the routes of %s with no server error",
  { timeout: 600_000 },
  async (file) => {
    const document = await site.call("GET /openapi.json");
    const failures = [];
    const routes = Object.keys(DECISIONS[file]).filter((route) => !route.endsWith("/setup"));
    for (const [index, route] of routes.entries()) {
      site.headers = { "CF-Connecting-IP": `192.0.2.${index}` };
      const details = await allowedRequest(site, route);
      const changes = await fc.sample(spoiled(route, details, fieldsFor(route, document)), {
        seed: FUZZ_SEED + index,
        numRuns: FUZZ_TRIES,
      });
      for (const change of changes) {
        const { status } = await send(site, route, { ...details, ...change });
        if (status >= 500) failures.push(`${route} ${JSON.stringify(change).slice(0, 300)}`);
      }
    }
    for (const path of [
      "/",
      "/archive",
      "/feed.xml",
      "/feed.json",
      "/sitemap.xml",
      "/admin/posts",
      "/admin/comments",
    ]) {
      if ((await site.owner.get(path)).status >= 500) failures.push(`${path}, afterwards`);
    }
    expect(failures).toEqual([]);
  },
);

it("answers any path and method with no server error", async () => {
  const segment = fc.oneof(
    text.map(encoded),
    fc.constantFrom("page", "tag", "archive", "media", "s", "admin", "api/v1", "feed.xml"),
  );
  const method = fc.constantFrom("GET", "GET", "HEAD", "POST", "PUT", "OPTIONS");
  const answers = async (segments, method) =>
    (await site.owner.request(`/${segments.join("/")}`, { method })).status < 500;
  await fc.assert(fc.asyncProperty(fc.array(segment, { maxLength: 4 }), method, answers), {
    seed: FUZZ_SEED,
    numRuns: FUZZ_TRIES * 25,
  });
});

it("refuses input past its limits before doing the work", async () => {
  const post = (fields) => site.owner.api("POST /posts", { title: "A", body: "", ...fields });
  const nested = "[".repeat(100_000) + "]".repeat(100_000);
  const answers = await Promise.all([
    post({ body: "x".repeat(9 * 2 ** 20) }),
    site.post("/login", { username: "x".repeat(2 ** 20) }),
    post({ body: "x".repeat(1_100_000) }),
    post({ body: "> ".repeat(5000) }),
    post({ body: "<div>".repeat(5000), format: "html" }),
    post({ tags: Array.from({ length: 5000 }, (_, n) => `tag ${n}`) }),
    site.owner.request("/api/v1/import/settings", { method: "POST", body: `{"items":${nested}}` }),
    site.get(`/search?q=${"x".repeat(301)}`),
  ]);
  expect(answers.map(({ status }) => status)).toEqual([413, 413, 422, 422, 422, 422, 422, 422]);
});
