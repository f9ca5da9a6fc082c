import { basename } from "pathe";
import { canonicalTimeZone, wallClock } from "../../src/core/time.ts";
import { Failure } from "../failure.ts";
import type { SourceFile } from "../files/folder.ts";
import { loadsMaths } from "../formulas.ts";
import { Slugs, type Wish } from "../slugs.ts";
import { readRows } from "./rows.ts";
import { isOn, text, type Values } from "./values.ts";

const SETTINGS =
  /^(?:(?:secondary_)?navigation|facebook|twitter|permalinks|(?:active_?)?timezone|is_?private|amp|codeinjection_(?:head|foot)|ghost_(?:head|foot))$/i;
const SOCIAL_FIELDS = ["og", "twitter"].flatMap((prefix) => [`${prefix}_title`, `${prefix}_description`]);
const PER_ORDER = 2 ** 20;

/** Which tags or authors each post has. A link is held as one number, as there may be a million of them. */
class Links {
  readonly #ids: string[] = [];
  readonly #indexes = new Map<string, number>();
  readonly #byPost = new Map<string, number[]>();

  add(row: Values, id: string): void {
    const index = this.#indexes.get(id) ?? this.#ids.push(id) - 1;
    const link = (Number.parseInt(text(row.sort_order), 10) || 0) * PER_ORDER + index;
    const post = text(row.post_id);
    this.#indexes.set(id, index);
    this.#byPost.set(post, (this.#byPost.get(post) ?? []).concat(link));
  }

  of(post: string): string[] {
    return (this.#byPost.get(post) ?? [])
      .toSorted((a, b) => a - b)
      .flatMap((link) => this.#ids[link % PER_ORDER] ?? []);
  }
}

interface PostMeta {
  isEmailOnly: boolean;
  seoTitle: string;
  seoDescription: string;
  hasSocialFields: boolean;
  alt: string;
  caption: string;
}

/** Everything in an export but its posts and comments, by id. */
export class Blog {
  readonly users = new Map<string, Values>();
  readonly tags = new Map<string, Values>();
  readonly members = new Map<string, { name: string; email: string }>();
  readonly postMeta = new Map<string, PostMeta>();
  readonly postTags = new Links();
  readonly postAuthors = new Links();
  readonly commented = new Set<string>();
  readonly slugs = new Slugs();
  readonly #settings = new Map<string, unknown>();
  readonly #counts = new Map<string, number>();

  /** Reads the whole file, so that a damaged one is refused before any of it is imported. */
  static async survey(file: SourceFile): Promise<Blog> {
    const blog = new Blog();
    let isGhost = false;
    for await (const { table, row } of readRows(file)) {
      blog.#add(table, row);
      isGhost ||= table === "posts" ? "slug" in row || "title" in row : table === "settings" && "key" in row;
    }
    if (isGhost) return blog;
    throw new Failure(`${basename(file.path)} is JSON, but not a Ghost export: it has no posts under "db" or "data".`);
  }

  count(table: string): number {
    return this.#counts.get(table) ?? 0;
  }

  /** Whether the code that it put on every page loads MathJax or KaTeX. */
  get hasMaths(): boolean {
    return ["codeinjection", "ghost"].some((name) =>
      loadsMaths(text(this.setting(`${name}_head`)) + text(this.setting(`${name}_foot`))),
    );
  }

  /** The year, month and day of a time, on the blog's clock. */
  dayOf(time: string): string[] {
    const zone = canonicalTimeZone(text(this.setting("timezone"))) ?? "UTC";
    return wallClock(Date.parse(time), zone).split(/\D/, 3);
  }

  setting(name: string): unknown {
    return this.#settings.get(name);
  }

  #add(table: string, row: Values): void {
    this.#counts.set(table, this.count(table) + 1);
    if (table === "posts") this.slugs.note(wishOf(row));
    if (table === "users") this.users.set(text(row.id), row);
    if (table === "tags") this.tags.set(text(row.id), row);
    if (table === "members") this.members.set(text(row.id), { name: text(row.name), email: text(row.email) });
    if (table === "posts_tags") this.postTags.add(row, text(row.tag_id));
    if (table === "posts_authors") this.postAuthors.add(row, text(row.author_id));
    if (table === "comments") this.commented.add(text(row.post_id));
    if (table === "posts_meta") {
      const meta = metaOf(row);
      if (Object.values(meta).some(Boolean)) this.postMeta.set(text(row.post_id), meta);
    }
    if (table === "settings" && SETTINGS.test(text(row.key))) {
      this.#settings.set(
        text(row.key)
          .replace(/^active_?|^is_?/, "")
          .toLowerCase(),
        row.value,
      );
    }
  }
}

export const wishOf = ({ slug, title, status }: Values): Wish => ({
  slug: text(slug),
  title: text(title),
  isPublic: text(status).toLowerCase() === "published",
  urls: [`/${text(slug)}`],
});

/** These fields are on the post itself in older exports. */
export function metaOf(row: Values): PostMeta {
  return {
    isEmailOnly: isOn(row.email_only),
    seoTitle: text(row.meta_title),
    seoDescription: text(row.meta_description),
    hasSocialFields: SOCIAL_FIELDS.some((name) => row[name]),
    alt: text(row.feature_image_alt),
    caption: text(row.feature_image_caption),
  };
}

export function isInternal(tag: Values): boolean {
  return text(tag.name).startsWith("#") || text(tag.visibility) === "internal" || isOn(tag.hidden);
}
