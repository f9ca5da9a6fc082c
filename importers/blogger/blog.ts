import { canonicalTimeZone } from "../../src/core/time.ts";
import { percentDecoded } from "../../src/features/redirects/source.ts";
import { Failure } from "../failure.ts";
import { pageOf } from "../feed/item.ts";
import type { FeedFile } from "../feed/xml.ts";
import { Slugs, type Wish } from "../slugs.ts";
import { hostOf } from "../uploads/urls.ts";
import { likelyPath } from "./address.ts";
import { Album } from "./images.ts";
import { type Item, isEntry, isTrashed, itemOf } from "./item.ts";
import { type BlogFiles, readSettings } from "./takeout.ts";

/** Blogger's name for a post whose title has no Latin letters. */
const NO_NAME = /^blog-(?:post|page)(?:_\d+)?$/;
/** Blogger once showed every blog under the reader's own country's domain, such as blogspot.co.uk. */
const COUNTRY = /\.blogspot\.[a-z.]+$/;

/** Everything in an export but the text of its posts and comments. */
export class Blog {
  readonly slugs = new Slugs();
  readonly album: Album;
  readonly authors = new Set<string>();
  /** The authors' names, by the addresses of their profiles. */
  readonly profiles = new Map<string, string>();
  readonly labels = new Set<string>();
  /** Such as `2020/05`, for each month that has a public post. */
  readonly months = new Set<string>();
  readonly urls: URL[] = [];
  /** Such as `tag:blogger.com,1999:blog-1`. */
  id = "";
  hasComments = false;
  readonly #settings = new Map<string, string>();
  readonly #paths = new Set<string>();

  private constructor(album: Album) {
    this.album = album;
  }

  /** Reads the whole file, so that a damaged one is refused before any of it is imported. */
  static async survey(feed: FeedFile, files: BlogFiles): Promise<Blog> {
    const blog = new Blog(new Album(files.album));
    for (const [name, value] of files.settings ? await readSettings(files.settings) : [])
      blog.#settings.set(name, value);
    for await (const entry of feed.entries()) {
      const { html, ...rest } = itemOf(entry);
      // A piece of a string keeps the whole of it in memory, so what outlives its chunk of the file is copied.
      blog.#add({ ...structuredClone(rest), html });
    }
    if (!blog.id) throw new Failure(`${files.feed.name} has no posts or pages in it.`);
    const name = blog.#settings.get("blog_subdomain")?.trim();
    const named = name && URL.parse(`https://${name.includes(".") ? name : `${name}.blogspot.com`}`);
    blog.urls.push(...[feed.head && pageOf(feed.head), named].flatMap((url) => url || []));
    return blog;
  }

  /** Undefined if the export does not say. */
  get isPrivate(): boolean | undefined {
    const mode = this.#settings.get("blog_read_access_mode")?.trim();
    return mode ? mode.toUpperCase() !== "PUBLIC" : undefined;
  }

  /** Its old address, or the likeliest. Empty for what never had one. */
  pathOf(item: Item): string {
    if (item.path || item.status !== "live") return item.path;
    return likelyPath(item, canonicalTimeZone(this.#settings.get("blog_time_zone") ?? "") ?? "UTC");
  }

  /** A link to one of the blog's posts starts at the root, without the mark of the phone version. */
  relink = (href: string): string => {
    const url = URL.parse(href);
    if (!url || !this.#paths.has(url.pathname)) return href;
    const host = (each: URL): string => hostOf(each).replace(COUNTRY, ".blogspot.com");
    return this.urls.some((own) => host(own) === host(url)) ? url.pathname + url.hash : href;
  };

  #add(item: Item): void {
    const { kind, id, author } = item;
    if (kind === "settings") this.#settings.set(id.replace(/.*\./, "").toLowerCase(), item.html.slice(0, 100));
    this.hasComments ||= kind === "comment";
    if (!isEntry(item)) return;
    this.id ||= id.replace(/\.[^.]*$/, "");
    if (isTrashed(item)) return;
    this.slugs.note(wishOf(item));
    this.album.meet(item.html);
    if (author.name) this.authors.add(author.name);
    if (author.name && author.url) this.profiles.set(author.url, author.name);
    if (item.status !== "live") return;
    for (const label of item.labels) this.labels.add(label);
    const path = this.pathOf(item);
    if (path) this.#paths.add(path);
    const month = /^\/(\d{4}\/\d\d)\//.exec(path)?.[1] ?? item.publishedAt?.slice(0, 7).replace("-", "/");
    if (month && kind === "post") this.months.add(month);
  }
}

export function wishOf({ path, title, status }: Item): Wish {
  const name = percentDecoded(path.slice(path.lastIndexOf("/") + 1)).replace(/(?:\.html)+$/, "");
  const slug = name && !(NO_NAME.test(name) && title) ? name : undefined;
  return { slug, title, isPublic: status === "live", urls: [] };
}
