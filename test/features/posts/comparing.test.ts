import * as fc from "fast-check";
import { expect, it } from "vitest";
import { changesBetween } from "../../../src/features/posts/revisions/changes.ts";
import { clock, freshSite } from "../../support/site.ts";

const site = freshSite();

async function compared(before, after) {
  const post = await site.publish(before);
  clock.advance({ hours: 1 });
  await site.revise(post, after);
  const [{ id }] = (await site.owner.call(`GET /posts/${post.id}/revisions`)).items;
  const page = await site.owner.get(`/admin/posts/${post.id}/revisions/${id}`);
  return { page, removed: page.texts("del"), added: page.texts("ins"), verdict: page.texts(".diff-verdict")[0] };
}

const html = (body) => ({ format: "html", body });
const MARKDOWN = "## Tides\n\nThe **grey** heron\nstood [here](/a).\n\n- one\n- two";
const HTML =
  '<h2>Tides</h2><p>The <strong>grey</strong> heron stood <a href="/a">here</a>.</p><ul><li>one</li><li>two</li></ul>';

it("compares the words that readers see, across a change of format", async () => {
  expect(await compared({ body: MARKDOWN }, html(HTML.replace("stood", "&lt;flew&gt;")))).toMatchObject({
    removed: ["stood"],
    added: ["<flew>"],
    verdict: undefined,
  });
});

it.each([
  [HTML, "The text looks the same to readers.", []],
  [HTML.replaceAll("strong", "em"), "The text has the same words. Only its formatting differs.", []],
  [HTML.replace("/a", "/b?c&amp;d"), "The text has the same words. Only its links differ.", ["/b?c&d"]],
  [
    `${HTML}<p><img src="/x.png" alt="Mud"></p>`,
    "The text has the same words. Only its images differ.",
    ["/x.png (Mud)"],
  ],
  [
    HTML.replace("/a", "/b").replaceAll("ul>", "ol>"),
    "The text has the same words. Only its formatting and links differ.",
    ["/b"],
  ],
])("says what differs when the words do not: %#", async (body, verdict, added) => {
  expect(await compared({ body: MARKDOWN }, html(body))).toMatchObject({ verdict, added });
});

it("folds the paragraphs that are far from a change", async () => {
  const body = Array.from({ length: 21 }, (_, index) => `Paragraph ${index}`).join("\n\n");
  const { page } = await compared({ body }, { body: body.replace("10", "ten") });
  expect(page.texts(".diff > p")).toEqual(["Paragraph 9", "Paragraph 10ten", "Paragraph 11"]);
  expect(page.texts(".diff summary")).toEqual(["9 unchanged paragraphs", "9 unchanged paragraphs"]);
});

const piecesOf = (passages, kind) =>
  passages.flatMap(({ pieces = [] }) => pieces.filter((piece) => piece.kind === kind).map(({ text }) => text));

it.each([
  ["今日は天気がいいです。", "今日は気分がいいです。", "天気", "気分"],
  ["我们明天去北京。", "我们明天去上海。", "北京", "上海"],
  ["ฉันชอบกินข้าว", "ฉันชอบกินปลา", "ข้าว", "ปลา"],
  ["ذهب الولد إلى البحر", "ذهب الولد إلى السوق", "البحر", "السوق"],
  ["यह किताब है", "यह किताबें है", "किताब", "किताबें"],
  ["It isn’t a big dog 👍🏻", "It isn’t one small cat 👍🏽", "a big dog 👍🏻", "one small cat 👍🏽"],
])("marks whole words in %s", (before, after, removed, added) => {
  const passages = changesBetween(before, after);
  expect([piecesOf(passages, "removed"), piecesOf(passages, "added")]).toEqual([[removed], [added]]);
});

function expectBothTexts(before, after) {
  const passages = changesBetween(before, after);
  const without = (kind) =>
    passages.flatMap(
      ({ unchanged, pieces }) => unchanged ?? pieces.map((piece) => (piece.kind === kind ? "" : piece.text)).join(""),
    );
  const tidy = (lines) => lines.filter(Boolean).join("\n");
  expect(tidy(without("added")) === tidy(before.split("\n"))).toBe(true);
  expect(tidy(without("removed")) === tidy(after.split("\n"))).toBe(true);
  return passages;
}

it("holds all of both texts, whatever they are", () => {
  const text = fc.string({ unit: fc.constantFrom(..."ab  \n\n.'天気ข้👍\u200d"), maxLength: 60, size: "max" });
  fc.assert(
    fc.property(text, text, (before, after) => void expectBothTexts(before, after)),
    { seed: 1, numRuns: 300 },
  );
});

it("finds a word that changed all through a megabyte, and gives up on noise", () => {
  const long = Array.from({ length: 2500 }, (_, index) => `${index} heron ${"by the water ".repeat(30)}`).join("\n");
  expect(piecesOf(expectBothTexts(long, long.replaceAll("heron", "egret")), "added")).toEqual(
    Array(2500).fill("egret"),
  );
  const noise = (step) => Array.from({ length: 500_000 }, (_, index) => (index % step ? "a" : "b")).join(" ");
  expect(piecesOf(expectBothTexts(noise(7), noise(11)), "added")).toHaveLength(1);
});
