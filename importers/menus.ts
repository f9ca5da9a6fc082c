import { MAX_MENU_ITEMS } from "../src/core/site.ts";
import { MAX_ITEMS_IN_ALL } from "../src/features/menu/limits.ts";
import type { Finding, Menu, MenuLink } from "./entry.ts";
import { skipped } from "./entry.ts";

/** An item of an old menu, at any depth. */
export interface OldItem {
  id?: string;
  /** The `id` of the item that it is under. */
  parent?: string;
  /** What the report calls it. */
  place: string;
  /** With only a label, it is a heading. Absent where it leads to nothing that is public. */
  link?: MenuLink;
}

export type OldMenus = Partial<Record<"header" | "footer" | "social", OldItem[]>>;

const NOWHERE = "It leads to nothing that is public here.";
const FULL = `A menu or a submenu holds at most ${MAX_MENU_ITEMS} items, and the header ${MAX_ITEMS_IN_ALL} in all.`;

const leadsSomewhere = (link?: MenuLink): link is MenuLink => Boolean(link?.post || link?.category || link?.url);

/** Each item before those under it, with its depth. One whose parent is missing, or in a circle, is at the top. */
function* walk(items: OldItem[]): Generator<{ item: OldItem; depth: number }> {
  const ids = new Set(items.map(({ id }) => id));
  const under = Map.groupBy(items, ({ parent }) => (parent && ids.has(parent) ? parent : undefined));
  const seen = new Set<OldItem>();
  for (const top of [...(under.get(undefined) ?? []), ...items]) {
    const stack = [{ item: top, depth: 0 }];
    for (let next = stack.pop(); next; next = stack.pop()) {
      const { item, depth } = next;
      if (seen.has(item)) continue;
      seen.add(item);
      yield next;
      for (const child of (item.id ? under.get(item.id) : undefined)?.toReversed() ?? [])
        stack.push({ item: child, depth: depth + 1 });
    }
  }
}

function* headerOf(old: OldItem[], notes: Set<string>): Generator<Finding, Menu["items"]> {
  const branches: { top: OldItem; depth: number; below: OldItem[] }[] = [];
  for (const { item, depth } of walk(old)) {
    const branch = branches.at(-1);
    const isBelow = branch !== undefined && depth > branch.depth;
    if (isBelow ? !leadsSomewhere(item.link) : !item.link) {
      // Nothing later may count as below a branch that this item has ended.
      if (branch && !isBelow) branch.depth = Infinity;
      yield skipped("Menu", item.place, item.link ? "It is a heading inside a submenu." : NOWHERE);
    } else if (isBelow) {
      if (depth > branch.depth + 1)
        notes.add(`A submenu has one level, so deeper items were lifted into “${branch.top.link?.label}”.`);
      branch.below.push(item);
    } else {
      if (depth > 0) notes.add("The items under one that was left out took its place.");
      branches.push({ top: item, depth, below: [] });
    }
  }

  const items: Menu["items"] = [];
  // The top level comes first, so that long submenus do not crowd it out.
  let room = MAX_ITEMS_IN_ALL - Math.min(branches.length, MAX_MENU_ITEMS);
  for (const { top, below } of branches) {
    if (items.length === MAX_MENU_ITEMS) {
      for (const { place } of [top, ...below]) yield skipped("Menu", place, FULL);
      continue;
    }
    for (const { place } of below.splice(Math.min(room, MAX_MENU_ITEMS))) yield skipped("Menu", place, FULL);
    room -= below.length;
    const children = below.flatMap(({ link }) => link ?? []);
    if (top.link && children.length > 0) items.push({ ...top.link, children });
    else if (leadsSomewhere(top.link)) items.push(top.link);
    else yield skipped("Menu", top.place, NOWHERE);
  }
  return items;
}

function* flatListOf(old: OldItem[], notes: Set<string>): Generator<Finding, MenuLink[]> {
  const links: MenuLink[] = [];
  for (const { item, depth } of walk(old)) {
    if (depth > 0) notes.add("Only the header has submenus, so those of other menus were flattened.");
    if (!leadsSomewhere(item.link)) yield skipped("Menu", item.place, NOWHERE);
    else if (links.length === MAX_MENU_ITEMS) yield skipped("Menu", item.place, FULL);
    else links.push(item.link);
  }
  return links;
}

/** Fits an old site's menus to Flyleaf's, and accounts for each item that finds no place. */
export function* menuFindings(source: string, place: string, old: OldMenus): Generator<Finding> {
  const notes = new Set<string>();
  const items = yield* headerOf(old.header ?? [], notes);
  const footer = yield* flatListOf(old.footer ?? [], notes);
  const { profiles = [], others = [] } = Object.groupBy(old.social ?? [], ({ link }) =>
    link?.post || link?.category ? "others" : "profiles",
  );
  for (const other of others) yield skipped("Menu", other.place, "A social link cannot lead to a page or a category.");
  const social = yield* flatListOf(profiles, notes);
  if (items.length + footer.length + social.length > 0)
    yield { kind: "menu", place, record: { source, items, footer, social }, notes: [...notes] };
}
