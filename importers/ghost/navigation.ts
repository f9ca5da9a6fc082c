import type { Finding } from "../entry.ts";
import { skipped } from "../entry.ts";
import { menuFindings, type OldItem } from "../menus.ts";
import type { Blog } from "./blog.ts";
import { fromRoot, listOf, nestedJson, sourceOf, text, type Values, valuesOf } from "./values.ts";

interface Link {
  label: string;
  url: string;
  post?: string;
}

/** Ghost keeps a handle, which follows this in the profile's address. */
const PROFILES = { facebook: "https://www.facebook.com/", twitter: "https://x.com/" };
/** A new Ghost site comes with the accounts of Ghost itself. */
const GHOSTS_OWN = /^@?(?:try)?ghost$/i;

function linksIn(setting: unknown): Link[] {
  return listOf(nestedJson(setting))
    .map(valuesOf)
    .map(({ label, url }) => ({ label: text(label), url: fromRoot(text(url)).replace(/^(\/.+)\/$/, "$1") }));
}

/** Ghost's two menus, with each link to a post tied to that post, and its social accounts. */
export class Navigation {
  readonly #blog: Blog;
  readonly #primary: Link[];
  readonly #secondary: Link[];

  constructor(blog: Blog) {
    this.#blog = blog;
    this.#primary = linksIn(blog.setting("navigation"));
    this.#secondary = linksIn(blog.setting("secondary_navigation"));
  }

  meet(post: Values): void {
    const path = `/${text(post.slug)}`;
    for (const link of [...this.#primary, ...this.#secondary])
      if (post.slug && link.url === path) link.post = sourceOf("post", post);
  }

  *findings(): Generator<Finding> {
    const header = yield* usable(this.#primary);
    const footer = yield* usable(this.#secondary);
    const social = yield* this.#profiles();
    yield* menuFindings("ghost:navigation", "Navigation", { header, footer, social });
  }

  *#profiles(): Generator<Finding, OldItem[]> {
    const items: OldItem[] = [];
    for (const [network, base] of Object.entries(PROFILES)) {
      const handle = text(this.#blog.setting(network));
      const place = `${network}: ${handle}`;
      const url = /^https?:\/\//i.test(handle) ? handle : base + handle.replace(/^[@/]/, "");
      if (GHOSTS_OWN.test(handle))
        yield skipped("Menu", place, "It is Ghost's own account, which a new site starts with.");
      else if (handle) items.push({ place, link: { label: "", url } });
    }
    return items;
  }
}

function* usable(links: Link[]): Generator<Finding, OldItem[]> {
  const kept = new Map<string, OldItem>();
  for (const link of links) {
    const { label, url, post } = link;
    const reason = objectionTo(link) ?? (kept.has(url) ? "The menu already has this link." : undefined);
    if (reason) yield skipped("Menu", label || url, reason);
    else kept.set(url, { place: label, link: post ? { label, post } : { label, url } });
  }
  return [...kept.values()];
}

function objectionTo({ label, url }: Link): string | undefined {
  if (!label || !url) return "It has no label or no address.";
  if (url.includes("#/portal")) return "It opens Ghost's sign-up window, which does not exist here.";
}
