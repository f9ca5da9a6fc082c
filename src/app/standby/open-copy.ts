import type { App } from "../../core/app.ts";
import type { Hidden } from "../../core/cache/takedowns.ts";
import { readSettings } from "../../core/settings.ts";
import type { Site } from "../../core/site.ts";
import type { MenuEntry } from "../../features/menu/entries.ts";
import { effectiveTime } from "../../features/posts/order.ts";
import type { Byline } from "../../features/posts/queries.ts";
import type { Order } from "../../features/posts/sources.ts";
import { NEVER, siteOf } from "../load-site.ts";
import type { CopiedPerson, IndexEntry, Manifest, TableRows } from "./format.ts";

/** A post that readers can see. */
export interface Entry extends IndexEntry {
  publishedAt: number;
  effectiveAt: number;
  author: CopiedPerson;
}

/** The takedowns that the copy has not caught up with. */
export interface Mask {
  posts: Set<number>;
  comments: Set<number>;
  heirs: Map<number, Byline>;
  /** The time of the latest, or zero. */
  changedAt: number;
}

/** The copy as readers may see it at one time. */
export interface OpenCopy {
  site: Site;
  mask: Mask;
  byId: Map<number, Entry>;
  bySlug: Map<string, Entry>;
  /** The posts without the pages, newest first. */
  lists: Record<Order, Entry[]>;
  people: CopiedPerson[];
  terms: Map<number, TableRows["terms"]>;
  /** The redirects whose source's SHA-256 starts with that digit. */
  redirects(app: App, digit: string): Promise<TableRows["redirects"][]>;
}

export const maskOf = (hidden: Hidden[], changedAt: number): Mask => ({
  posts: new Set(hidden.flatMap(({ posts = [] }) => posts)),
  comments: new Set(hidden.flatMap(({ comments = [] }) => comments)),
  heirs: new Map(hidden.flatMap(({ people = [] }) => people.map(({ id, heir }) => [id, heir]))),
  changedAt,
});

const maskedMenu = (entries: MenuEntry[], mask: Mask): MenuEntry[] =>
  entries.map((entry) => ({
    ...entry,
    visible: entry.visible && !mask.posts.has(entry.postId ?? 0),
    children: maskedMenu(entry.children, mask),
  }));

/** The site from the manifest alone, which is enough for an error page. */
export function copiedSite(app: App, { shared: { site: row } }: Manifest, mask: Mask): Promise<Site> {
  const settings = readSettings(row.settings);
  const frontPage = mask.posts.has(settings.frontPageId ?? 0) ? null : row.frontPage;
  const changedAt = Math.max(row.changedAt, mask.changedAt);
  return siteOf(app, { ...row, menu: maskedMenu(row.menu, mask), frontPage, changedAt }, settings);
}

interface Read {
  manifest: Manifest;
  mask: Mask;
  index: IndexEntry[];
  terms: TableRows["terms"][];
  redirects: OpenCopy["redirects"];
}

export async function openCopy(app: App, { manifest, mask, index, terms, redirects }: Read): Promise<OpenCopy> {
  const now = app.clock.now();
  const site = await copiedSite(app, manifest, mask);
  const heirs = [...mask.heirs.values()].map((heir) => ({ ...heir, bio: "", website: "", avatar: null }));
  const present = [...heirs, ...manifest.shared.people].filter(({ id }) => !mask.heirs.has(id));
  const peopleById = new Map(present.map((person) => [person.id, person]));
  // An heir may have been deleted in turn.
  const authorOf = (id: number): CopiedPerson | undefined => {
    const heir = mask.heirs.get(id);
    return heir ? authorOf(heir.id) : peopleById.get(id);
  };

  const entries: Entry[] = [];
  let changesAt = NEVER;
  for (const entry of index) {
    const { publishedAt } = entry;
    const author = authorOf(entry.authorId);
    if (!author || publishedAt === null || mask.posts.has(entry.id)) continue;
    const effectiveAt = effectiveTime({ ...entry, status: "published" }, site.settings.liftEdits);
    if (effectiveAt > now) changesAt = Math.min(changesAt, publishedAt > now ? publishedAt : effectiveAt);
    if (publishedAt <= now) entries.push({ ...entry, publishedAt, effectiveAt, author });
  }
  const posts = entries.filter(({ type }) => type === "post");
  const newestFirst = (order: Order): Entry[] => posts.toSorted((a, b) => b[order] - a[order] || b.id - a.id);
  const lists = { publishedAt: newestFirst("publishedAt"), effectiveAt: newestFirst("effectiveAt") };
  const changedAt = Math.max(site.changedAt, lists.publishedAt[0]?.publishedAt ?? 0);
  return {
    site: { ...site, postCount: posts.length, changedAt, changesAt },
    mask,
    byId: new Map(entries.map((entry) => [entry.id, entry])),
    bySlug: new Map(entries.map((entry) => [entry.slug, entry])),
    lists,
    people: [...peopleById.values()],
    terms: new Map(terms.map((term) => [term.id, term])),
    redirects,
  };
}
