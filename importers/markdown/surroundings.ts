import { slugify } from "../../src/core/text/slug.ts";
import type { Entry, Finding, Term } from "../entry.ts";
import type { Fields } from "./fields.ts";
import type { Site } from "./generators/generator.ts";
import type { Location } from "./location.ts";
import { ownPaths, urlize, withBase } from "./permalinks.ts";
import { authorsOf } from "./post.ts";
import { plainText, titleFromName } from "./wording.ts";

const TAXONOMIES = { tag: "tags", category: "categories" } as const;
const KINDS = ["tag", "category"] as const;

/** The authors, terms, lists and feeds that a generator makes out of its posts. Each is given out once. */
export class Surroundings {
  readonly #given = new Set<string>();
  /** The name that a term's own page gave it, by the term's source. */
  readonly #termNames = new Map<string, string>();
  /** The first spelling of each author's name, by the author's source. */
  readonly #usernames = new Map<string, string>();
  readonly #redirects = new Map<string, string>();

  /** What must be found before this post. */
  *of(entry: Entry, fields: Fields, location: Location): Generator<Finding> {
    const { site, sections, place } = location;
    const [author] = authorsOf(fields, location);
    if (author && !this.#usernames.has(author.source)) {
      this.#usernames.set(author.source, author.username);
      yield { kind: "people", place: author.name ?? place, record: author };
    }
    entry.author = author && this.#usernames.get(author.source);
    for (const kind of KINDS) {
      const names = entry[TAXONOMIES[kind]].map((name) => this.#termNames.get(sourceOf(kind, name)) ?? name);
      entry[TAXONOMIES[kind]] = names;
      for (const name of names) yield* this.#term({ kind, name }, name, site);
    }
    if (!site || entry.type === "page") return;
    for (const feed of [...site.generator.feeds, ...site.config.list("feed.path")]) this.#lead(feed, "/feed.xml", site);
    if (site.generator.listFeed && sections[0]) {
      this.#lead(`${urlize(sections[0])}/`, "/archive", site);
      this.#lead(`${urlize(sections[0])}/${site.generator.listFeed}`, "/feed.xml", site);
    }
  }

  /** Hugo describes a tag in `content/tags/NAME/_index.md`. */
  describedTerm(fields: Fields, { sections, fullName, site }: Location, body: string): Finding[] | undefined {
    const kind = KINDS.find((each) => TAXONOMIES[each] === sections.join("/"));
    if (!kind) return;
    const name = fields.text("title") ?? titleFromName(fullName);
    this.#termNames.set(sourceOf(kind, fullName), name);
    return [...this.#term({ kind, name, description: plainText(fields.text("description") ?? body) }, fullName, site)];
  }

  /** Sends a page's old address to one of the site's own pages. */
  replace(fields: Fields, location: Location, target: string): void {
    for (const path of ownPaths(fields, location) ?? [])
      if (!path.includes("..")) this.#lead(path, target, location.site);
  }

  *redirects(): Generator<Finding> {
    for (const [source, target] of this.#redirects)
      yield { kind: "redirects", place: source, record: { source, target } };
  }

  *#term(term: Omit<Term, "source">, oldName: string, site?: Site): Generator<Finding> {
    const source = sourceOf(term.kind, oldName);
    if (!this.#isNew(source)) return;
    this.#given.add(sourceOf(term.kind, term.name));
    const list = `/${TAXONOMIES[term.kind]}/${urlize(oldName)}/`;
    const slug = slugify(term.name);
    if (site?.generator.listFeed && slug)
      this.#lead(`${list}${site.generator.listFeed}`, encodeURI(`/${term.kind}/${slug}/feed.xml`), site);
    yield { kind: "terms", place: term.name, record: { ...term, source, aliases: site ? withBase([list], site) : [] } };
  }

  #lead(path: string, target: string, site?: Site): void {
    const source = `${site?.basePath ?? ""}/${path.replace(/^\//, "")}`;
    if (source.replace(/(.)\/$/, "$1") !== target) this.#redirects.set(source, target);
  }

  #isNew(source: string): boolean {
    return !this.#given.has(source) && Boolean(this.#given.add(source));
  }
}

function sourceOf(kind: Term["kind"], name: string): string {
  return `markdown:${kind}:${name.toLowerCase().replace(/\s+/g, "-")}`;
}
