import { Failure } from "../failure.ts";
import type { SourceFile } from "../files/folder.ts";
import { Slugs } from "../slugs.ts";
import { Blog } from "./blog.ts";
import { itemTime, localTime } from "./dates.ts";
import { type Item, isEntry, isPublic, itemOf, wishOf } from "./item.ts";
import { Library } from "./library.ts";
import { showsMaths } from "./maths.ts";
import { membershipPluginIn } from "./membership.ts";
import { Menus } from "./menus.ts";
import { readParts } from "./parts.ts";
import { Authors } from "./people.ts";
import { Terms } from "./terms.ts";
import { detached, field, type XmlElement } from "./xml.ts";

const ABOUT_THE_BLOG = ["wp:base_blog_url", "link", "wp:base_site_url", "title"];

/** What a first reading of the file gathers: all that a post may refer to, and nothing as large as the posts. */
export class Survey {
  readonly authors = new Authors();
  readonly terms = new Terms();
  readonly library = new Library();
  readonly menus = new Menus();
  readonly slugs = new Slugs();
  readonly pages = new Map<string, { slug: string; parent: string }>();
  /** The markup of reusable blocks, by id. */
  readonly patterns = new Map<string, string>();
  readonly hiddenIds = new Set<string>();
  /** Like `2013/03`, or `2013/03/15` where permalinks have the day. */
  readonly periods = new Set<string>();
  /** The owner says that the whole blog was for members. */
  readonly isClosed: boolean;
  hasMaths = false;
  membershipPlugin: string | undefined;
  readonly #about = new Map<string, string>();
  #firstLink = "";
  #isWordPress = false;
  #blog: Blog | undefined;

  constructor(isClosed: boolean) {
    this.isClosed = isClosed;
  }

  get blog(): Blog {
    const about = ABOUT_THE_BLOG.map((name) => this.#about.get(name) ?? "");
    this.#blog ??= new Blog([...about.slice(0, -1), URL.parse(this.#firstLink)?.origin ?? ""], about.at(-1) ?? "");
    return this.#blog;
  }

  /** Yields how much it has read, from 0 to 1. */
  async *read(files: SourceFile[]): AsyncGenerator<number> {
    let firstItemLine = 0;
    for await (const { elements, share } of readParts(files)) {
      for (const element of elements) {
        this.#note(element);
        if (element.name === "item") firstItemLine ||= element.line;
      }
      if (firstItemLine && !this.#isWordPress) break;
      yield share;
    }
    if (this.#isWordPress) return;
    const cause = firstItemLine ? `the <item> on line ${firstItemLine} has` : "it has";
    throw new Failure(
      `${files[0]?.name} is an RSS feed, not a WordPress export: ${cause} no WordPress fields. Use Tools → Export in WordPress.`,
    );
  }

  #note(element: XmlElement): void {
    const { name, children } = element;
    this.#isWordPress ||= [element, ...children].some((each) => each.name.startsWith("wp:"));
    if (name === "item") this.#noteItem(itemOf(element, this.isClosed));
    else if (name === "wp:author" || name === "wp:wp_author") this.authors.declare(element);
    else if (ABOUT_THE_BLOG.includes(name)) this.#about.set(name, detached(element.text.trim()));
    else this.terms.declare(element);
  }

  #noteItem(item: Item): void {
    const { element, id, parent, type } = item;
    const isShown = isPublic(item);
    if (type === "attachment") this.library.add(item);
    else if (id && !isShown) this.hiddenIds.add(detached(id));
    this.membershipPlugin ??= membershipPluginIn(item);
    this.hasMaths ||= showsMaths(item);
    this.menus.note(item);
    if (type === "wp_block" && isShown) this.patterns.set(detached(id), detached(item.content));
    if (!isEntry(item)) return;
    this.#firstLink ||= detached(field(element, "link"));
    this.authors.creatorOf(element);
    this.terms.of(element);
    this.slugs.note(detached(wishOf(item)));
    if (type === "page" && id) this.pages.set(detached(id), detached({ slug: field(element, "wp:post_name"), parent }));
    if (type === "post" && isShown) this.#notePeriod(element);
  }

  #notePeriod(post: XmlElement): void {
    const day = (localTime(post, "wp:post_date") ?? itemTime(post))?.slice(0, 10).replaceAll("-", "/");
    if (!day) return;
    this.periods.add(day.slice(0, 4)).add(day.slice(0, 7));
    if (field(post, "link").includes(`/${day}/`)) this.periods.add(day);
  }
}
