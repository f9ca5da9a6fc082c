import type { ReadOptions } from "../entry.ts";
import { Question } from "../failure.ts";
import type { Item } from "./item.ts";

/**
 * Plugins that keep who may read a post in tables of their own, or in rules over whole categories, and their traces.
 */
const PLUGINS: [name: string, isTrace: (item: Item) => boolean][] = [
  ["MemberPress", ({ type, status }) => type === "memberpressrule" && status === "publish"],
  ["WooCommerce Memberships", ({ type, status }) => type === "wc_membership_plan" && status !== "trash"],
  [
    "Paid Memberships Pro",
    ({ type, status, content }) =>
      type === "page" &&
      status !== "trash" &&
      /(?<!\[)\[pmpro_(?:levels|checkout|account)[\s\]]|<!--\s+wp:pmpro\/(?:levels|checkout|account)-page/.test(
        content,
      ),
  ],
];

export const membershipPluginIn = (item: Item): string | undefined => PLUGINS.find(([, isTrace]) => isTrace(item))?.[0];

/** Either guess would be hard to undo: paid posts in the open, or a whole blog as drafts. So the owner is asked. */
export function requireChoice(plugin: string | undefined, { membersOnly }: ReadOptions): void {
  if (!plugin || membersOnly) return;
  throw new Question(
    "membersOnly",
    `This blog used ${plugin}, and its export does not say which posts were for members.`,
    [
      { value: "all", label: "Import every post as a draft" },
      { value: "marked", label: "Go by the export: I have made those posts private in WordPress" },
    ],
  );
}
