import GitHubSlugger from "github-slugger";
import type { Element, Root } from "hast";
import { slugify } from "../../../core/text/slug.ts";
import { attribute, decodeUrl, eachElement, element, textOf } from "./tree.ts";

/** Ids that the page around a body uses. */
const PAGE_ID = /^(?:main|comments|respond|comment-.*|field-.*)$/s;
/** Kramdown and others let a heading end in its id. */
const OWN_ID = /\s*\{:?\s*#([^\s{}]+)\s*\}\s*$/;
const HEADING = /^h[1-6]$/;

export const withoutOwnId = (heading: string): string => heading.replace(OWN_ID, "");

/** Gives each heading an id and a link, makes all ids unique, and points the body's own links at the results. */
export function assignAnchors(tree: Root): void {
  const named: Element[] = [];
  const headings: Element[] = [];
  const links: Element[] = [];
  eachElement(tree, (node) => {
    if (node.properties.id) named.push(node);
    else delete node.properties.id;
    if (HEADING.test(node.tagName)) headings.push(node);
    if (attribute(node, "href").startsWith("#")) links.push(node);
  });

  const ids = new Ids();
  for (const node of named) node.properties.id = ids.claim(attribute(node, "id"));
  // Links from elsewhere may use this id, so it is made of the whole text, and before any other.
  for (const heading of headings)
    heading.properties.id ??= ids.claim(slugify(textOf(heading).slice(0, 500)) || "section");
  const gitHub = new GitHubSlugger();
  for (const heading of headings) addAnchors(heading, ids, gitHub);
  for (const link of links) {
    const fragment = decodeUrl(attribute(link, "href").slice(1));
    const id = ids.find(fragment) ?? ids.find(slugify(fragment));
    if (id && id !== fragment) link.properties.href = `#${encodeURIComponent(id)}`;
  }
}

/**
 * The heading's link, and the other ids that it answers to: the one that it ends in, and the one GitHub would give it.
 */
function addAnchors(heading: Element, ids: Ids, gitHub: GitHubSlugger): void {
  const aliases: string[] = [];
  const last = heading.children.at(-1);
  const own = last?.type === "text" && OWN_ID.exec(last.value.slice(-500));
  if (own && last.type === "text") last.value = last.value.slice(0, -own[0].length);
  if (own && own[1] !== heading.properties.id) {
    aliases.push(attribute(heading, "id"));
    heading.properties.id = ids.claim(own[1] ?? "");
  }
  const slug = gitHub.slug(textOf(heading).slice(0, 500).trim());
  if (slug && !ids.find(slug)) aliases.push(ids.claim(slug));
  heading.children.unshift(...aliases.map((id) => element("span", { id })));
  heading.children.push(anchorLink(attribute(heading, "id")));
}

/** Hidden from assistive technology, which moves by headings anyway and would read the link as part of each. */
function anchorLink(id: string): Element {
  const href = `#${encodeURIComponent(id)}`;
  return element("a", { className: ["anchor"], href, ariaHidden: "true", tabIndex: -1 });
}

class Ids {
  readonly #taken = new Set<string>();
  readonly #firstGiven = new Map<string, string>();
  /** Resuming the count keeps thousands of equal headings linear. */
  readonly #lastSuffix = new Map<string, number>();

  claim(wanted: string): string {
    const plain = wanted.toWellFormed().replace(/\s+/g, "-");
    let suffix = this.#lastSuffix.get(plain) ?? 1;
    let id = outsidePage(plain);
    while (this.#taken.has(id)) id = outsidePage(`${plain}-${++suffix}`);
    this.#lastSuffix.set(plain, suffix);
    this.#taken.add(id);
    if (!this.#firstGiven.has(wanted)) this.#firstGiven.set(wanted, id);
    return id;
  }

  find(wanted: string): string | undefined {
    return this.#firstGiven.get(wanted) ?? (this.#taken.has(wanted) ? wanted : undefined);
  }
}

function outsidePage(id: string): string {
  return PAGE_ID.test(id) ? `section-${id}` : id;
}
