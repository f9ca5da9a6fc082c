import { expect, it } from "vitest";
import { questionText } from "../../cli/import/wording.ts";
import { findingsIn, item, read, withFile, wxr } from "./wordpress-export.ts";

const RULE = item({ post_id: 9, post_type: "memberpressrule" });
const BLOG = [item({ title: "Open" }), item({ post_id: 2, title: "Hidden", status: "private" }), RULE];
const postsWith = async (membersOnly) =>
  (await withFile(wxr(BLOG), (path) => findingsIn(path, { membersOnly }))).found("posts");

it.each([
  ["MemberPress", RULE],
  ["WooCommerce Memberships", item({ post_id: 9, post_type: "wc_membership_plan" })],
  ["Paid Memberships Pro", item({ post_id: 9, post_type: "page", body: "[pmpro_levels]" })],
  ["Paid Memberships Pro", item({ post_id: 9, post_type: "page", body: "<!-- wp:pmpro/checkout-page /-->" })],
])("asks which posts %s closed, before it reads any", async (plugin, trace) => {
  const question = await read([item(), trace]).catch((error) => error);
  expect(question).toMatchObject({ option: "membersOnly", choices: [{ value: "all" }, { value: "marked" }] });
  expect(questionText(question)).toMatch(new RegExp(`${plugin}.*members: add "--members-only all"`));
});

it("does not ask about a post that only writes of such a plugin", async () => {
  const { records } = await read(item({ body: "Put [pmpro_levels] on a page." }));
  expect(records("posts")).toMatchObject([{ status: "published" }]);
});

it("makes every post a draft when all were for members, and tells them from the private ones", async () => {
  expect(await postsWith("all")).toMatchObject([
    { record: { status: "draft" }, notes: ["The blog was for members, so it is a draft."] },
    { record: { status: "draft" }, notes: ["It was private, so it is a draft."] },
  ]);
});

it("goes by the export when its marks are said to be complete", async () => {
  expect((await postsWith("marked")).map(({ record }) => record.status)).toEqual(["published", "draft"]);
});
