import { RESERVED_SLUGS } from "../src/core/http/built-in-paths.ts";
import { freeSlug, slugify } from "../src/core/text/slug.ts";
import { percentDecoded, redirectSource } from "../src/features/redirects/source.ts";
import type { Found } from "./entry.ts";

export interface Wish {
  slug?: string;
  title: string;
  isPublic: boolean;
  /** Where readers found it on the old site. */
  urls: string[];
}

const GIVEN = 3;

const wanted = ({ slug = "", title }: Wish): string => slugify(percentDecoded(slug)) || slugify(title) || "untitled";
const isAt = (url: string, slug: string): boolean => redirectSource(url) === `/${slug}`;

function strengthOf(wish: Wish, slug: string): number {
  if (!wish.isPublic) return 0;
  return wish.urls.some((url) => isAt(url, slug)) ? 2 : 1;
}

/**
 * Other engines let a nested page, a dated post or a draft share a slug. The site gives each to whoever comes first,
 * so here it goes to the entry that lived at that very address, or else to a public one.
 */
export class Slugs {
  readonly #strongest = new Map<string, number>();

  /** Every wish is noted before any is granted. */
  note(wish: Wish): void {
    const slug = wanted(wish);
    this.#strongest.set(slug, Math.max(strengthOf(wish, slug), this.#strongest.get(slug) ?? 0));
  }

  /** The slug to take in place of the wanted one, if that is another's. */
  substitute(wish: Wish): string | undefined {
    const slug = wanted(wish);
    const isOwn = !RESERVED_SLUGS.has(slug) && strengthOf(wish, slug) >= (this.#strongest.get(slug) ?? 0);
    const given = isOwn ? slug : freeSlug(slug, (each) => each === slug || this.#strongest.has(each));
    this.#strongest.set(given, GIVEN);
    return isOwn ? undefined : given;
  }
}

export function renumber(found: Found<"posts">, substitute: string | undefined): Found<"posts"> {
  if (!substitute) return found;
  const { record, notes = [] } = found;
  const lost = substitute.replace(/-\d+$/, "");
  // A redirect from there would keep the address from the entry that it belongs to.
  const aliases = record.aliases.filter((alias) => RESERVED_SLUGS.has(lost) || !isAt(alias, lost));
  const note = record.slug ? ["Its slug was taken, so it has a number added."] : [];
  return { ...found, record: { ...record, slug: substitute, aliases }, notes: [...notes, ...note] };
}
