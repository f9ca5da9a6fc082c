import { expect, it } from "vitest";
import { freshSite } from "../../support/site.ts";

const site = freshSite();

const CHOSEN = {
  seoTitle: 'Tides <b>& "wrecks"',
  seoDescription: "When to walk out, </script> and when not to.",
  canonicalUrl: "https://example.com/tides?a=1&b=2",
  noindex: true,
};

const headOf = async (slug) => (await site.owner.get(`/${slug}`)).text.split("</head>")[0];
const dataIn = (head) => JSON.parse(/ld\+json">(.*?)<\/script>/s.exec(head)[1]);

it("describes a post by its own words until others are chosen", async () => {
  const post = await site.publish({ title: "Low water", body: "Far out." });
  expect(post).toMatchObject({ seoTitle: null, seoDescription: null, canonicalUrl: null, noindex: false });
  const head = await headOf(post.slug);
  expect(head).toContain("<title>Low water – ");
  expect(head).toContain('<meta name="description" content="Far out.">');
  expect(head).toContain(`<link rel="canonical" href="${post.url}">`);
  expect(head).not.toContain("noindex");
});

it.each(["post", "page"])("puts what was chosen for a %s in its head, as text", async (type) => {
  const post = await site.publish({ type, title: "Low water", ...CHOSEN });
  expect(post).toMatchObject(CHOSEN);
  const head = await headOf(post.slug);
  expect(head).toContain("<title>Tides &lt;b&gt;&amp; &quot;wrecks&quot;</title>");
  expect(head).toContain('"og:title" content="Tides &lt;b&gt;');
  expect(head).toContain('"og:description" content="When to walk out, &lt;/script&gt;');
  expect(head).toContain('<link rel="canonical" href="https://example.com/tides?a=1&amp;b=2">');
  expect(head).toContain(`"og:url" content="${post.url}"`);
  expect(head).toContain('<meta name="robots" content="noindex">');
  expect(dataIn(head).description).toBe(CHOSEN.seoDescription);
});

it("clears them with null or an empty text, which lifts nothing and leaves no revision", async () => {
  const post = await site.publish(CHOSEN);
  const cleared = await site.revise(post, { seoTitle: " ", seoDescription: null, canonicalUrl: "", noindex: false });
  expect(cleared).toMatchObject({ seoTitle: null, seoDescription: null, canonicalUrl: null, liftedAt: null });
  expect(await headOf(post.slug)).not.toMatch(/noindex|Tides/);
  expect((await site.owner.call(`GET /posts/${post.id}/revisions`)).items).toEqual([]);
});

it("takes a canonical URL without its scheme, and refuses one that is not of the web", async () => {
  expect((await site.publish({ canonicalUrl: " www.example.com/a " })).canonicalUrl).toBe("https://www.example.com/a");
  for (const canonicalUrl of ["javascript:alert(1)", "two words", "/about", `example.com/${"a".repeat(485)}`]) {
    const answer = await site.owner.api("POST /posts", { title: "A", canonicalUrl });
    expect([answer.status, JSON.parse(answer.text).errors?.[0].field], canonicalUrl).toEqual([422, "canonicalUrl"]);
  }
});
