import { eq } from "drizzle-orm";
import type * as z from "zod";
import { MENU_LOCATIONS, menuItems, site } from "../../../../drizzle/site.ts";
import { terms } from "../../../../drizzle/terms.ts";
import type { Database } from "../../../core/database/index.ts";
import { withChildren } from "../../../features/menu/checks.ts";
import { isHeading, type MenuItem, type MenuLocation, nested } from "../../../features/menu/entries.ts";
import { isBuiltInLink } from "../../../features/menu/links.ts";
import { storeMenu } from "../../../features/menu/store.ts";
import { ensureTerms } from "../../../features/terms/links.ts";
import { postOrigin } from "../export/references.ts";
import type { Checked, Run, Verdict } from "../import/batch.ts";
import { once } from "../import/batch.ts";
import { postsFrom } from "../import/lookups.ts";
import type { Exported, StoredKind } from "../kind.ts";
import { namedByContent, sourceOf } from "../record-fields.ts";
import { type menuLink, menuRecord } from "../records.ts";

type Link = z.output<typeof menuLink> & { children?: Link[] };

const NAMES: Record<MenuLocation, string> = { header: "a menu", footer: "a footer menu", social: "social links" };

async function menuRecords(db: Database): Promise<Exported[]> {
  const { position, location, isChild, label, postId, termId, url } = menuItems;
  const rows = await db
    .select({ location, isChild, label, post: postOrigin(postId), category: terms.name, url })
    .from(menuItems)
    .leftJoin(terms, eq(terms.id, termId))
    .orderBy(position);
  const linkOf = ({ label, post, category, url }: (typeof rows)[number]): Link => {
    return { label, post: post && sourceOf(post), category, url };
  };
  const [header = [], footer = [], social = []] = MENU_LOCATIONS.map((menu) =>
    rows.filter((row) => row.location === menu),
  );
  const record = {
    items: nested(header).map((row) => {
      const isPlain = row.children.length === 0 && (row.post || row.category || row.url);
      return isPlain ? linkOf(row) : { ...linkOf(row), children: row.children.map(linkOf) };
    }),
    footer: footer.map(linkOf),
    social: social.map(({ label, url }) => ({ label, url })),
  };
  return rows.length > 0 ? [await namedByContent(record)] : [];
}

/** Stores the links that lead somewhere, and says what became of the others. */
async function adoptLinks(run: Run, location: MenuLocation, links: Link[]): Promise<string[]> {
  const all: Link[] = withChildren(links);
  const postFrom = await postsFrom(
    run.tx,
    all.map(({ post }) => post),
  );
  const termFor = await ensureTerms(
    run.tx,
    all.flatMap(({ category }) => (category ? { kind: "category", name: category } : [])),
  );
  const notes: string[] = [];
  const itemOf = ({ label, post, category, url }: Link): MenuItem => {
    const postId = postFrom(post);
    if (postId) return { label, postId };
    if (category) return { label, termId: termFor({ kind: "category", name: category })?.id };
    if (!url) return { label };
    return { label: label || (location === "social" || isBuiltInLink(url) ? "" : url.slice(0, 100)), url };
  };
  const placed = links.flatMap((each): MenuItem[] => {
    const item = itemOf(each);
    const children = each.children?.map(itemOf).filter((child) => !isHeading(child));
    if (isHeading(item) && !children) return [];
    if (isHeading(item) && each.post) notes.push("An item whose page is missing is now only its submenu's heading.");
    return [{ ...item, children }];
  });
  await storeMenu(run, location, placed);
  const lost = all.length - withChildren(placed).length;
  if (lost > 0) notes.push(`Items that lead nowhere were left out: ${lost}.`);
  // A dry run has rolled back the posts that the items lead to.
  return run.dryRun ? [] : notes;
}

/** Each of the three menus comes only to a site that has none of its own in that place. */
async function adoptMenu(run: Run, { items, footer, social }: Checked<typeof menuRecord>): Promise<Verdict> {
  const offered: Record<MenuLocation, Link[]> = { header: items, footer, social };
  const present = await run.tx.selectDistinct({ location: menuItems.location }).from(menuItems);
  const filled = MENU_LOCATIONS.filter((location) => offered[location].length > 0);
  const kept = filled.filter((location) => present.some((row) => row.location === location));
  const notes = kept.map((location) => `The site already has ${NAMES[location]}.`);
  if (kept.length > 0 && kept.length === filled.length) return { outcome: "kept", reason: notes.join(" ") };
  for (const location of filled) {
    if (!kept.includes(location)) notes.push(...(await adoptLinks(run, location, offered[location])));
  }
  return { outcome: "imported", notes };
}

const importMenu = once("menu", menuRecord, async (run, menus) => {
  const verdicts = new Map<string, Verdict>();
  for (const menu of menus) verdicts.set(menu.origin, await adoptMenu(run, menu));
  return verdicts;
});

export const menuKind: StoredKind = {
  tables: [menuItems],
  leftOut: {},
  id: site.id,
  exportRecords: menuRecords,
  importBatch: importMenu,
};
