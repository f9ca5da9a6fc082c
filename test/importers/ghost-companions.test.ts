import { describe, expect, it } from "vitest";
import { exportOf, post } from "./ghost-export.ts";
import { read } from "./reading.ts";

const MEMBERS = `id,email,name,note,subscribed_to_emails,complimentary_plan,stripe_customer_id,created_at,deleted_at,labels
1,a@example.com,A reader,,true,,,2023-01-02T03:04:05.000Z,,
2,b@example.com,,,false,,,2023-01-02T03:04:05.000Z,,
`;
const BLOG = exportOf({
  posts: [
    post({ published_at: "2020-05-04T10:00:00Z" }),
    post({ id: "2", uuid: "u-2", slug: "secret", status: "draft" }),
  ],
  tags: [{ id: "1", name: "Green", slug: "green" }],
});
const yaml = (from, to) => `# Moved\n301:\n  ${from}: ${to}\n302:\n`;

describe("Ghost's members", () => {
  const arrived = [
    { email: "a@example.com", name: "A reader", status: "active" },
    { email: "b@example.com", status: "unsubscribed" },
  ];

  it("are imported from their file alone", async () => {
    expect((await read({ "members.csv": MEMBERS })).records("subscribers")).toMatchObject(arrived);
  });

  it("come with the posts only when asked for", async () => {
    const files = { "blog.json": BLOG, "members.2024-01-01.csv": MEMBERS };
    const without = await read(files);
    expect([without.of("subscribers"), without.of("skipped")]).toMatchObject([[], [{ row: "Other" }]]);
    expect((await read(files, { subscribers: true })).records("subscribers")).toMatchObject(arrived);
  });
});

describe("Ghost's redirects", () => {
  it("are read from YAML and from JSON", async () => {
    const json = JSON.stringify([
      { from: "^\\/old\\.html\\/?$", to: "/tea/", permanent: true },
      { from: "/shop/", to: "https://example.com/" },
    ]);
    const text = "301:\n  ^\\/old\\.html\\/?$: /tea/\n302:\n  /shop/: https://example.com/\n";
    for (const files of [{ "redirects.json": json }, { "redirects.yaml": text }]) {
      const { redirects, of } = await read(files);
      expect(redirects).toEqual({ "/old.html": "/tea/", "/shop": "https://example.com/" });
      expect(of("redirects").map(({ notes }) => notes.join())).toEqual(["", expect.stringContaining("temporary")]);
    }
  });

  it.each([
    ["^/blog/([a-z0-9-]+)/?$", "/$1/", { "/blog/tea": "/tea/" }],
    ["^\\/\\d{4}\\/\\d{2}\\/([^/]+)\\.html$", "/$1", { "/2020/05/tea.html": "/tea/" }],
    ["^/([0-9]{4})/([0-9]{2})/([0-9]{2})/([\\w-]+)", "/$4/", { "/2020/05/04/tea": "/tea/" }],
    ["/category/(.*)", "/tag/$1", { "/category/green": "/tag/green/" }],
  ])("spell the pattern %s out over what is public", async (from, to, expected) => {
    const { redirects } = await read({ "blog.json": BLOG, "redirects.yaml": yaml(from, to) });
    expect(Object.fromEntries(Object.entries(redirects).filter(([source]) => !source.endsWith("/rss/")))).toEqual(
      expected,
    );
  });

  it.each(["^/old/.*", "^/(a|b)/(.*)", "^/((a+)+)$", "^/(unclosed"])(
    "report the pattern %s, which cannot be",
    async (from) => {
      const { of } = await read({ "blog.json": BLOG, "redirects.yaml": yaml(from, "/$1") });
      expect(of("skipped")).toMatchObject([
        { row: "Redirects", place: `${from} → /$1`, reason: expect.stringContaining("no patterns") },
      ]);
    },
  );

  it("are refused when cut off", () =>
    expect(read({ "redirects.json": '[\n{"from": "/a", "to": "/b' })).rejects.toThrow(/cut off or damaged at line 2/));
});
