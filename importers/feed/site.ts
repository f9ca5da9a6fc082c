import { basename } from "pathe";
import { percentDecoded, redirectSource } from "../../src/features/redirects/source.ts";
import { Slugs, type Wish } from "../slugs.ts";
import { hostOf } from "../uploads/urls.ts";
import { type Item, itemOf, pageOf, selfOf } from "./item.ts";
import { type FeedFile, field, type XmlElement } from "./xml.ts";

/** The site that one or more files of a feed came from, as far as they tell. */
export class Site {
  readonly slugs = new Slugs();
  readonly authors = new Set<string>();
  /** The first is its home page. */
  readonly urls: URL[] = [];
  /** The same for every copy of its feed, with or without https and www. */
  key = "";
  /** How many entries had each address, in the spelling of redirects. */
  readonly #uses = new Map<string, number>();
  /** Endings that say nothing about a post, as that of `/episodes/12/listen`. */
  readonly #commonNames = new Set<string>();

  /** Reads every file whole, so that a damaged one is refused before anything is imported. */
  static async survey(feeds: FeedFile[]): Promise<Site> {
    const site = new Site();
    const outlines: Outline[] = [];
    for (const feed of feeds) {
      for await (const entry of feed.entries()) {
        const { id, title, url, isDraft, author } = itemOf(entry, feed.head);
        // A piece of a string keeps the whole of it in memory, so what outlives its chunk of the file is copied.
        outlines.push({ url, ...structuredClone({ id, title, isDraft }) });
        if (author) site.authors.add(structuredClone(author));
      }
    }
    site.#locate(feeds[0]?.head, outlines);
    for (const { url } of new Map(outlines.map((each) => [each.id || each, each])).values()) {
      const source = url && site.isOwn(url) && redirectSource(url.href);
      if (source) site.#uses.set(source, (site.#uses.get(source) ?? 0) + 1);
    }
    for (const [name, paths] of Map.groupBy(site.#uses.keys(), nameIn))
      if (paths.length > Math.max(2, site.#uses.size / 2)) site.#commonNames.add(name);
    for (const outline of outlines) site.slugs.note(site.wishOf(outline));
    return site;
  }

  /** A feed's link may be out of date or name a service, so the host that nearly all entries have counts too. */
  #locate(head: XmlElement | undefined, outlines: Outline[]): void {
    const home = head && pageOf(head, selfOf(head));
    const byHost = Map.groupBy(
      outlines.flatMap(({ url }) => url ?? []),
      hostOf,
    );
    const [usual] = [...byHost.values()].find((urls) => urls.length > outlines.length * 0.8 && urls.length > 1) ?? [];
    const urls = [home, usual && new URL(usual.origin)].filter((url) => url !== undefined);
    this.urls.push(...(urls.length > 0 ? urls : [selfOf(head) ?? outlines[0]?.url ?? []].flat()));
    this.key = `feed:${home ? hostOf(home) + home.pathname.replace(/\/+$/, "") : field(head, "id") || field(head, "title")}`;
  }

  isOwn(url: URL): boolean {
    return this.urls.some((own) => hostOf(own) === hostOf(url));
  }

  /** The old address, unless entries share it, as those that differ only in a query or a fragment do. */
  pathOf(url: URL | undefined): string | undefined {
    const source = url && this.isOwn(url) && redirectSource(url.href);
    if (!url || !source || source === "/" || this.#uses.get(source) !== 1) return undefined;
    return source.startsWith("/?") ? source : url.pathname;
  }

  /** A link to a post of the feed starts at the root. Others stay, since what they lead to is not moving. */
  relink = (href: string): string => {
    const url = URL.parse(href);
    const path = url && this.pathOf(url);
    // Any other query may name another page.
    const isSame = path?.startsWith("/?") || /^(?:$|\?utm_)/.test(url?.search ?? "");
    return url && path && isSame ? path + url.hash : href;
  };

  wishOf({ title, url, isDraft }: Outline): Wish {
    const path = this.pathOf(url);
    const name = nameIn(path ?? "");
    const isOwnName = /\p{L}/u.test(name) && !name.startsWith("?") && !this.#commonNames.has(name);
    return { slug: isOwnName ? name : undefined, title, isPublic: !isDraft, urls: path ? [path] : [] };
  }
}

const nameIn = (path: string): string =>
  percentDecoded(basename(path.replace(/\/index\.\w+$/, ""))).replace(/\.(?:s?html?|php|aspx?)$/i, "");

type Outline = Pick<Item, "id" | "title" | "url" | "isDraft">;
