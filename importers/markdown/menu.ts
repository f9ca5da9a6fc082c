import { redirectSource } from "../../src/features/redirects/source.ts";
import type { Entry, Finding, MenuLink } from "../entry.ts";
import { skipped } from "../entry.ts";
import { menuFindings, type OldItem, type OldMenus } from "../menus.ts";
import type { Fields } from "./fields.ts";
import type { Site } from "./generators/generator.ts";
import type { Links } from "./links.ts";
import type { Location } from "./location.ts";
import { ownPaths } from "./permalinks.ts";

type Target = Omit<MenuLink, "label">;
type Weighted = OldItem & { weight: number };

/** The names that menus go by in a configuration, in data and in front matter. */
const MENUS = ["main", "footer", "social"] as const;
/** Jekyll has no submenus of its own, and its themes nest them under one of these. */
const SUBMENUS = ["children", "sublinks", "submenu", "subitems", "dropdown"];
const MAX_CONFIGURED = 1000;

type MenuName = (typeof MENUS)[number];

/** Gathers the menus from the configuration, from Jekyll's navigation data, and from pages that name them. */
export class SiteMenu {
  readonly #links: Links;
  readonly #named: Record<MenuName, Weighted[]> = { main: [], footer: [], social: [] };
  /** Pages, by their files and by their old addresses. */
  readonly #pages = new Map<Location | string, MenuLink>();

  constructor(links: Links) {
    this.#links = links;
  }

  meet(fields: Fields, location: Location, target: Target, entry?: Entry): void {
    if (entry?.status === "draft") return;
    const label = fields.text("linktitle") ?? entry?.title ?? fields.text("title") ?? location.name;
    for (const name of ["menu", "menus"]) {
      for (const menu of MENUS) {
        if (![...fields.list(name), ...fields.group(name).names].includes(menu)) continue;
        const settings = fields.group(`${name}.${menu}`);
        const link = { ...target, label: settings.text("name") ?? label };
        this.#named[menu].push({ ...placed(settings, link), weight: weightOf(settings.over(fields)) });
      }
    }
    const eleventy = fields.group("eleventynavigation");
    const key = eleventy.text("key");
    if (key) this.#named.main.push(placed(eleventy, { ...target, label: eleventy.text("title") ?? key }));
    if (entry?.type === "post") return;
    const urls = (entry?.aliases ?? ownPaths(fields, location) ?? []).map(redirectSource);
    for (const key of [location, ...urls]) this.#pages.set(key, { ...target, label });
  }

  *findings(sites: Site[]): Generator<Finding> {
    const menus: OldMenus = {};
    for (const menu of MENUS) {
      const items: Weighted[] = [];
      for (const site of sites) items.push(...(yield* this.#configured(site, menu)));
      const sorted = [...items, ...this.#named[menu]].sort((a, b) => a.weight - b.weight || 0);
      menus[menu === "main" ? "header" : menu] = withMissingParents(distinct(sorted));
    }
    yield* menuFindings("markdown:menu", "Menus", menus);
  }

  *#configured({ config, data }: Site, menu: MenuName): Generator<Finding, Weighted[]> {
    const isMain = menu === "main";
    const files = isMain ? [...config.list("header_pages"), ...config.list("minima.nav_pages")] : [];
    const pages = files.flatMap((file) => this.#pageIn(file) ?? []);
    const items: Weighted[] = pages.map((link) => ({ place: link.label, link, weight: Infinity }));
    const unnamed = isMain ? [...config.groups("navigation"), ...data.groups("navigation")] : [];
    const queue: { fields: Fields; parent?: string }[] = [
      ...["menu", "menus"].flatMap((name) => config.groups(`${name}.${menu}`)),
      ...unnamed.filter(({ names }) => !MENUS.some((name) => names.includes(name))),
      ...data.groups(`navigation.${menu}`),
    ].map((fields) => ({ fields }));
    for (const { fields, parent } of queue) {
      const url = fields.text("url", "link", "href", "pageref");
      const link = this.#linkTo(url, fields.text("name", "title", "text", "label"));
      if (!link) {
        yield skipped("Menu", url ?? "Menu", "It has no label.");
        continue;
      }
      const item = placed(fields, link);
      const children = SUBMENUS.flatMap((name) => fields.groups(name));
      // Two nested items may have one name.
      if (children.length > 0) item.id = `${items.length} ${item.id}`;
      items.push({ ...item, parent: parent ?? item.parent });
      // YAML can make a list that holds itself.
      if (queue.length < MAX_CONFIGURED) queue.push(...children.map((child) => ({ fields: child, parent: item.id })));
    }
    return items;
  }

  #linkTo(url: string | undefined, name: string | undefined): MenuLink | undefined {
    const page =
      url && !/^(?:\w+:|\/\/|#)/.test(url) ? (this.#pages.get(redirectSource(url)) ?? this.#pageIn(url)) : undefined;
    const label = name ?? page?.label;
    if (!label) return undefined;
    if (!url || url.startsWith("#")) return { label };
    return { ...(page ?? { url: url.replace(/^(?!\w+:|\/)/, "/") }), label };
  }

  #pageIn(file: string): MenuLink | undefined {
    const location = this.#links.find(file);
    return location && this.#pages.get(location);
  }
}

function weightOf(fields: Fields): number {
  return Number(fields.text("weight", "order")) || Infinity;
}

/** A `parent` names another item by its identifier, or by its name if it has none. Case does not count. */
function placed(fields: Fields, link: MenuLink): Weighted {
  const id = (fields.text("identifier", "key") ?? link.label).toLowerCase();
  return { id, parent: fields.text("parent"), place: link.label, link, weight: weightOf(fields) };
}

/** A page may be in a menu both by the configuration and by its own front matter. */
function distinct(items: OldItem[]): OldItem[] {
  const parents = new Set(items.map(({ parent }) => parent?.toLowerCase()));
  const keyOf = ({ id, parent, link }: OldItem): string =>
    JSON.stringify([parent, parents.has(id) ? id : (link?.post ?? link?.url ?? id)]);
  return [...new Map(items.map((item) => [keyOf(item), item])).values()];
}

/** Hugo makes a heading of a parent that nothing defines. */
function withMissingParents(items: OldItem[]): OldItem[] {
  const ids = new Set(items.map(({ id }) => id));
  return items.flatMap((item): OldItem[] => {
    const id = item.parent?.toLowerCase();
    const child = { ...item, parent: id };
    if (!item.parent || ids.has(id)) return [child];
    ids.add(id);
    return [{ id, place: item.parent, link: { label: item.parent } }, child];
  });
}
