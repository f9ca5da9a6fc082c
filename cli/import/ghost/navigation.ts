import type { Finding } from "../entry.ts";
import { skipped } from "../entry.ts";
import type { Blog } from "./blog.ts";
import { fromRoot, listOf, nestedJson, sourceOf, text, type Values, valuesOf } from "./values.ts";

interface Link {
  label: string;
  url: string;
  isSecondary: boolean;
  post?: string;
}

/** Ghost's two menus as one, with each link to a post tied to that post. */
export class Navigation {
  readonly #links: Link[];

  constructor(blog: Blog) {
    this.#links = ["navigation", "secondary_navigation"].flatMap((name, index) =>
      listOf(nestedJson(blog.setting(name)))
        .map(valuesOf)
        .map(({ label, url }) => ({
          label: text(label),
          url: fromRoot(text(url)).replace(/^(\/.+)\/$/, "$1"),
          isSecondary: index > 0,
        })),
    );
  }

  meet(post: Values): void {
    const path = `/${text(post.slug)}`;
    for (const link of this.#links) if (post.slug && link.url === path) link.post = sourceOf("post", post);
  }

  *findings(): Generator<Finding> {
    const kept = new Map<string, Link>();
    for (const link of this.#links) {
      const reason = objectionTo(link) ?? (kept.has(link.url) ? "The menu already has this link." : undefined);
      if (reason) yield skipped("Menu", link.label || link.url, reason);
      else kept.set(link.url, link);
    }
    const links = [...kept.values()];
    if (links.length === 0) return;
    const items = links.map(({ label, post, url }) => (post ? { label, post } : { label, url }));
    const notes = links.some((link) => link.isSecondary) ? ["The footer's links now end the one menu."] : [];
    yield { kind: "menu", place: "Navigation", record: { source: "ghost:navigation", items }, notes };
  }
}

function objectionTo({ label, url }: Link): string | undefined {
  if (!label || !url) return "It has no label or no address.";
  if (url.includes("#/portal")) return "It opens Ghost's sign-up window, which does not exist here.";
}
