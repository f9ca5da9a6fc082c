import { termPath } from "../../src/core/http/paths.ts";
import type { Finding, MenuLink } from "../entry.ts";
import { skipped } from "../entry.ts";
import { menuFindings, type OldItem } from "../menus.ts";
import { plainLine } from "../plain-text.ts";
import { blockMarks } from "./block-marks.ts";
import type { Blog } from "./blog.ts";
import { type Item, isPublic, meta, placeOf } from "./item.ts";
import type { Terms } from "./terms.ts";
import { detached, field } from "./xml.ts";

const MAIN = /main|primary|principal|haupt|header|\btop\b/i;
const MINOR = /sidebar/i;
const FOOTER = /footer|bottom|fu(?:ß|ss)zeile|pied de page|pie de página|rodapé/i;
const SOCIAL = /social|sociaux|sozial/i;

interface Link {
  id: string;
  parent: string;
  order: number;
  label: string;
  /** A post type, a taxonomy, `custom` for a URL, or `social` for a block with a network's icon. */
  object: string;
  objectId: string;
  url: string;
}

interface OldMenu {
  name: string;
  links: Link[];
}

function purposeOf({ name }: OldMenu): "header" | "footer" | "social" {
  if (SOCIAL.test(name)) return "social";
  return FOOTER.test(name) && !/header/i.test(name) ? "footer" : "header";
}

/** A blog may have many menus, and its export does not say where the theme showed them, so their names decide. */
export class Menus {
  readonly #classic = new Map<string, Link[]>();
  readonly #navigations: { name: string; content: string }[] = [];
  readonly #topPages: Link[] = [];
  readonly #wantedIds = new Set<string>();
  readonly #posts = new Map<string, { source: string; title: string }>();

  note(item: Item): void {
    const { element, id, type, title, content } = item;
    const order = Number(field(element, "wp:menu_order")) || 0;
    if (type === "wp_navigation") this.#navigations.push(detached({ name: placeOf(item), content }));
    if (type === "page" && !item.parent && isPublic(item)) {
      this.#topPages.push(detached({ id, parent: "", order, label: title, object: type, objectId: id, url: "" }));
    }
    if (type !== "nav_menu_item") return;
    const [parent = "", kind, object = "", objectId = "", url = ""] = [
      "menu_item_parent",
      "type",
      "object",
      "object_id",
      "url",
    ].map((name) => meta(item, `_menu_item_${name}`));
    const link = detached({
      id,
      parent,
      order,
      label: title,
      object: kind === "custom" ? kind : object,
      objectId,
      url,
    });
    const name = item.status === "draft" ? "" : plainLine(field(element, "category"));
    if (!this.#classic.get(name)?.push(link)) this.#classic.set(detached(name), [link]);
    this.#wantedIds.add(link.objectId);
  }

  /** Only what was public is remembered, since a label would give a private title away. */
  notePost(item: Item, source: string): void {
    const isWanted = item.type === "page" || this.#wantedIds.has(item.id);
    if (!isWanted || !isPublic(item) || this.#posts.has(item.id)) return;
    this.#posts.set(detached(item.id), detached({ source, title: item.title }));
  }

  *findings(blog: Blog, terms: Terms): Generator<Finding> {
    const rank = ({ name }: OldMenu): number => Number(MAIN.test(name)) - Number(MINOR.test(name));
    // Submenus are a sign of a header, where a long flat list may be a sidebar's.
    const nests = ({ links }: OldMenu): number => Number(links.some(({ parent }) => Number(parent) > 0));
    const classic = [...this.#classic]
      .map(([name, links]) => ({ name, links: links.toSorted((a, b) => a.order - b.order) }))
      .sort((a, b) => rank(b) - rank(a) || nests(b) - nests(a) || b.links.length - a.links.length);
    const navigations = this.#navigations
      .map(({ name, content }) => ({ name, links: this.#linksIn(content) }))
      .sort((a, b) => rank(a) - rank(b))
      .reverse();
    const all = [...classic, ...navigations];
    const chosen = (["header", "footer", "social"] as const).map((purpose) =>
      all.find((menu) => menu.name && purposeOf(menu) === purpose),
    );
    const names = chosen.flatMap((menu) => menu?.name ?? []);
    const reason = `Flyleaf has a header, a footer and social links, which come from “${names.join("”, “")}”.`;

    for (const menu of all) {
      const { name, links } = menu;
      if (chosen.includes(menu)) {
        if (links.length === 0) yield skipped("Menu", name, "It has no links.");
      } else if (navigations.includes(menu)) yield skipped("Menu", name, reason);
      else
        for (const link of links)
          yield skipped("Menu", this.#place(name, link, terms), name ? reason : "It is in no menu.");
    }
    const itemsOf = ({ name, links }: OldMenu, areIcons: boolean): OldItem[] =>
      links
        .filter(({ object }) => (object === "social") === areIcons)
        .map((link) => ({
          id: link.id,
          parent: link.parent,
          place: this.#place(name, link, terms),
          link: this.#itemFor(link, blog, terms),
        }));
    const [header, footer, social = []] = chosen.map((menu) => menu && itemsOf(menu, false));
    const icons = chosen.flatMap((menu) => (menu ? itemsOf(menu, true) : []));
    const distinctIcons = new Map(icons.map((icon) => [icon.link?.url, icon])).values();
    yield* menuFindings(`${blog.key}/menu`, names.join(", "), {
      header,
      footer,
      social: [...social, ...distinctIcons],
    });
  }

  #itemFor({ label, object, objectId, url }: Link, blog: Blog, terms: Terms): MenuLink | undefined {
    const post = object === "post" || object === "page" ? this.#posts.get(objectId) : undefined;
    if (post) return { label: label || post.title, post: post.source };
    const kind = object === "category" ? object : /^(?:post_)?tag$/.test(object) && "tag";
    const term = kind && terms.withId(kind, objectId);
    if (term)
      return { label: label || term.name, ...(kind === "tag" ? { url: termPath(term) } : { category: term.name }) };
    const target = blog.relink(url).replace(/^\/?\?s=?$/, "/search");
    if (/^(?:\/|https?:\/\/.|mailto:)/i.test(target) && !url.startsWith("#"))
      return { label: label || (object === "social" ? "" : target), url: target };
    // The label of a post that is not public may be its title.
    return label && object !== "post" && object !== "page" ? { label } : undefined;
  }

  #place(menu: string, { label, object, objectId }: Link, terms: Terms): string {
    const target = object === "category" ? terms.withId(object, objectId)?.name : this.#posts.get(objectId)?.title;
    return [menu, label || target || `${object} ${objectId}`].filter(Boolean).join(": ");
  }

  #linksIn(content: string): Link[] {
    const links: Link[] = [];
    const parents: string[] = [];
    for (const { name, role, attributes, start } of blockMarks(content)) {
      const text = (key: string): string => String(attributes()[key] ?? "");
      if (name === "page-list") {
        links.push(...this.#topPages.toSorted((a, b) => a.order - b.order || a.label.localeCompare(b.label)));
      }
      if (!/^(?:navigation-(?:link|submenu)|home-link|social-link)$/.test(name)) continue;
      if (role === "closer") {
        parents.pop();
        continue;
      }
      const [label, url] = name === "home-link" ? [text("label") || "Home", "/"] : [text("label"), text("url")];
      const [id, parent] = [`block ${start}`, parents.at(-1) ?? ""];
      const object = name === "social-link" ? "social" : text("type");
      links.push({ id, parent, order: 0, label: plainLine(label), object, objectId: text("id"), url });
      if (role === "opener") parents.push(id);
    }
    return links;
  }
}
