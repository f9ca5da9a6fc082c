import { percentDecoded } from "../../src/features/redirects/source.ts";
import type { Found, Term } from "../entry.ts";
import { plainLine, plainParagraphs } from "../plain-text.ts";
import type { Blog } from "./blog.ts";
import { lineage } from "./lineage.ts";
import { childrenNamed, detached, field, type XmlElement } from "./xml.ts";

type Kind = Term["kind"];

const KINDS = new Map<string, Kind>([
  ["category", "category"],
  ["tag", "tag"],
  ["post_tag", "tag"],
]);
/** The fields for the slug, the name, the description and the parent. */
const FIELDS: Record<string, string[]> = {
  "wp:category": ["category_nicename", "cat_name", "category_description", "category_parent"],
  "wp:tag": ["tag_slug", "tag_name", "tag_description"],
  "wp:term": ["term_slug", "term_name", "term_description", "term_parent"],
};

export interface OldTerm {
  kind: Kind;
  slug: string;
  name: string;
  parent: string;
  id?: string;
  description?: string;
}

/** Categories and tags, whether the export declares them or only its posts name them. */
export class Terms {
  readonly #bySlug = { category: new Map<string, OldTerm>(), tag: new Map<string, OldTerm>() };
  readonly #byName = { category: new Map<string, OldTerm>(), tag: new Map<string, OldTerm>() };

  declare(element: XmlElement): void {
    const kind = KINDS.get(field(element, "wp:term_taxonomy") || element.name.slice("wp:".length));
    const fields = FIELDS[element.name]?.map((name) => field(element, `wp:${name}`)) ?? [];
    const [slug = "", name = "", description = "", parent = ""] = fields;
    const term = kind && this.#find(kind, slug, plainLine(name));
    if (!term) return;
    const id = field(element, "wp:term_id");
    Object.assign(term, detached({ id, description: plainParagraphs(description), parent: percentDecoded(parent) }));
  }

  /** An item's terms, and the names of the taxonomies that have no counterpart here. */
  of(item: XmlElement): { categories: string[]; tags: string[]; foreign: string[] } {
    const names = { category: new Set<string>(), tag: new Set<string>() };
    const foreign = new Set<string>();
    const labels = childrenNamed(item, "category");
    // WXR 1.0 lists each term twice: once by its name alone, and once with its slug.
    const slugged = new Set(labels.filter(({ attributes }) => attributes.nicename).map(({ text }) => text.trim()));
    for (const { attributes, text } of labels) {
      const { domain = "category", nicename = "" } = attributes;
      if (!nicename && slugged.has(text.trim())) continue;
      const kind = KINDS.get(domain);
      const term = kind && this.#find(kind, nicename, plainLine(text));
      if (term) for (const { name } of this.#withAncestors(term)) names[term.kind].add(name);
      else if (!kind && domain !== "post_format") foreign.add(domain);
    }
    return { categories: [...names.category], tags: [...names.tag], foreign: [...foreign] };
  }

  withId(kind: Kind, id: string): OldTerm | undefined {
    return this.#bySlug[kind].values().find((term) => term.id === id);
  }

  *findings(blog: Blog): Generator<Found<"terms">> {
    const all = [...this.#bySlug.category.values(), ...this.#bySlug.tag.values()];
    const merged = new Set(all.filter((term) => this.#namesake(term) !== term).map((term) => this.#namesake(term)));
    for (const term of all) {
      const { kind, slug, name, id, description } = term;
      const paths = new Set([slug, this.#pathOf(term)]);
      const aliases = [...paths].map((path) => `${blog.folder}/${kind}/${path}`);
      if (kind === "tag") aliases.push(`/?tag=${slug}`);
      else if (id) aliases.push(`/?cat=${id}`);
      const notes = merged.has(term) ? [`Another ${kind} of the same name was merged into it.`] : [];
      const source = `${blog.key}/${kind}/${slug}`;
      yield { kind: "terms", place: name, notes, record: { source, kind, name, slug, description, aliases } };
    }
  }

  /** The old address of each category's feed, and the new one. */
  *feeds(blog: Blog): Generator<[string, string]> {
    for (const term of this.#bySlug.category.values()) {
      const slug = encodeURIComponent(this.#namesake(term).slug.toWellFormed());
      yield [`${blog.folder}/category/${this.#pathOf(term)}/feed`, `/category/${slug}/feed.xml`];
    }
  }

  /** A category's page listed its children's posts too. Here categories have one level, so the posts join it. */
  #withAncestors({ kind, slug }: OldTerm): OldTerm[] {
    const terms = this.#bySlug[kind];
    return lineage(slug, terms)
      .reverse()
      .flatMap((each) => terms.get(each) ?? []);
  }

  #pathOf({ kind, slug }: OldTerm): string {
    return lineage(slug, this.#bySlug[kind]).join("/");
  }

  #namesake(term: OldTerm): OldTerm {
    return this.#byName[term.kind].get(term.name.toLowerCase()) ?? term;
  }

  #find(kind: Kind, nicename: string, name: string): OldTerm | undefined {
    const namesake = this.#byName[kind].get(name.toLowerCase());
    const slug = percentDecoded(nicename) || namesake?.slug || name.toLowerCase().replace(/[\s/?#]+/g, "-");
    if (!slug) return undefined;
    const known = this.#bySlug[kind].get(slug);
    if (known) return known;
    const term = detached({ kind, slug, name: name || slug, parent: "" });
    this.#bySlug[kind].set(term.slug, term);
    if (!namesake) this.#byName[kind].set(term.name.toLowerCase(), term);
    return term;
  }
}
