import * as fc from "fast-check";
import { parseHTML } from "linkedom";
import { expect, it } from "vitest";
import ARTICLE from "../../support/every-block.md?raw";
import { pdf, SAMPLES, uploadFile, wav } from "../../support/files.ts";
import { freshSite, ORIGIN } from "../../support/site.ts";
import { upload } from "../media/support.ts";
import ARTICLE_AS_TEXT from "./every-block.txt?raw";
import { readers, subscribe, useMailServer } from "./support.ts";

const site = freshSite();

async function mailOf(post) {
  const { id } = await site.publish(post);
  const mail = await site.owner.call(`GET /posts/${id}/newsletter/preview`);
  const { document } = parseHTML(mail.html);
  return { ...mail, all: (selector) => [...document.querySelectorAll(selector)], shown: document.body.textContent };
}

it("gives each subscriber a mail of their own, with a way out that works in one click", async () => {
  const server = await useMailServer(site);
  await subscribe(site, readers(2));
  await site.configure({ title: 'Tides, "high" <b> & 潮' });
  const { id } = await site.publish({ title: "Ebb\u2028Bcc: x@example.com <i>é</i>", body: "One.\n\n.\n\nTwo." });
  await site.owner.call(`POST /posts/${id}/newsletter`);

  const mails = await server.mails();
  const links = mails.map((mail) => {
    const header = (name) => mail.headers.find(({ key }) => key === name)?.value;
    const link = /^<(https:\/\/blog\.test\/-\/unsubscribe\/\w+)>$/.exec(header("list-unsubscribe"))[1];
    expect(mail).toMatchObject({
      from: { name: 'Tides, "high" <b> & 潮', address: "blog@blog.test" },
      subject: "Ebb Bcc: x@example.com <i>é</i>",
      text: expect.stringContaining("One.\n\n.\n\nTwo."),
    });
    expect([header("list-unsubscribe-post"), header("bcc")]).toEqual(["List-Unsubscribe=One-Click", undefined]);
    expect([mail.html.includes(`href="${link}"`), mail.text.includes(link)]).toEqual([true, true]);
    expect(mail.html).not.toMatch(/<(?:b|i|img)[ >]/);
    return link;
  });
  await site.request(links[0], { method: "POST", body: new URLSearchParams("List-Unsubscribe=One-Click") });
  expect((await site.owner.call("GET /subscribers?status=active")).items).toMatchObject([
    { email: mails[1].to[0].address },
  ]);
});

it("shows every kind of block with what mail programs have, and with absolute links", async () => {
  const image = await upload(site.owner);
  const files = [
    await uploadFile(site.owner, wav(), "a.wav"),
    await uploadFile(site.owner, SAMPLES.mp4, "b.mp4"),
    await uploadFile(site.owner, pdf(), "c.pdf"),
  ];
  const urls = [image, image, image, ...files].map(({ url }) => new URL(url, ORIGIN).pathname);
  const body = `${ARTICLE.replace(/upload-(\d)/g, (_, number) => urls[number - 1])}\n[Near](../other) <svg><text>Chart</text></svg>`;
  const { all, text } = await mailOf({ title: "Flats", body, featuredImageId: image.id });

  expect(all("iframe, audio, video, math, svg, details, input, figure, script, link, [srcset], [id]")).toEqual([]);
  expect(all("a").filter((link) => !link.getAttribute("href").startsWith("https://"))).toEqual([]);
  const sources = all("img").map((picture) => picture.getAttribute("src"));
  expect(sources).toEqual(Array(4).fill(`${ORIGIN}${urls[0].replace(".png", "/fit-1280.png")}`));
  expect((await site.get(sources[0])).headers.get("Content-Type")).toBe("image/png");
  expect(text.replaceAll(/\b[0-9a-f]{32}\b/g, "HASH")).toBe(ARTICLE_AS_TEXT);
});

it("speaks the site's language, and runs from right to left where that does", async () => {
  await site.configure({ language: "he" });
  const { all, shown } = await mailOf({ title: "שלום", body: "> [!NOTE]\n> עולם $$1$$\n\nhttps://vimeo.com/42" });
  expect(all("table")[0].getAttribute("dir")).toBe("rtl");
  expect(shown.replace(/Test blog|Owner|Vimeo/g, "")).not.toMatch(/[a-z]/i);
  expect(shown).toMatch(/Owner\u200f · \d/);
});

it.each([
  ["paragraphs", "Words & more wörds.\n\n".repeat(2000)],
  ["one list", "- 潮の満ち引き\n".repeat(4000)],
  ["one listing", `\`\`\`\n${"a < b && 😀\n".repeat(5000)}\`\`\``],
])("ends a post of long %s with a link, before Gmail would clip it", async (_, body) => {
  const { html, text, all } = await mailOf({ title: "Long", summary: "At length", body: `${body}\n\nThe end.` });
  expect(new TextEncoder().encode(html).length).toSatisfy((bytes) => bytes > 85_000 && bytes <= 97_000);
  expect(
    all("a")
      .slice(-2)
      .map((link) => link.textContent),
  ).toEqual(["Read the rest on the site", "Unsubscribe"]);
  expect([html.isWellFormed(), `${html}${text}`.includes("The end.")]).toEqual([true, false]);
  expect(text).toContain(`Read the rest on the site\n${ORIGIN}/long`);
});

it("keeps every word of a post in both parts, however its elements are nested", async () => {
  const tags = [
    "p",
    "div",
    "blockquote",
    "ul",
    "li",
    "a",
    "em",
    "pre",
    "h2",
    "figure",
    "figcaption",
    "details",
    "dd",
    "table><tr><td",
  ];
  const { piece } = fc.letrec((tie) => ({
    piece: fc.oneof(
      { maxDepth: 4 },
      fc.constant(" WORD "),
      fc
        .tuple(fc.constantFrom(...tags), fc.array(tie("piece"), { minLength: 1, maxLength: 3 }))
        .map(([tag, inside]) => `<${tag}>${inside.join("")}</${tag.split(">")[0]}>`),
    ),
  }));
  let count = 0;
  const body = (await fc.sample(piece, { seed: 7, numRuns: 120 })).join("").replaceAll("WORD", () => `w${count++}w`);
  const { shown, text } = await mailOf({ body, format: "html" });
  const missing = (part) => Array.from({ length: count }, (_, n) => `w${n}w`).filter((word) => !part.includes(word));
  expect([count > 200, missing(shown), missing(text)]).toEqual([true, [], []]);
});
