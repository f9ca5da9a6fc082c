import { decodeHTMLStrict, escapeAttribute, escapeText } from "entities";
import { Parser } from "htmlparser2";
import { Failure } from "../failure.ts";
import type { SourceFile } from "../files/folder.ts";
import { VOID_TAGS } from "../html-tags.ts";
import { readText } from "../text-stream.ts";

const ROOT = /^(?:rss|feed|rdf:rdf)$/;
const ENTRY = /^(?:item|entry)$/;
/** Inside these, tags are the writer's HTML and not fields. */
const HOLDS_MARKUP = /^(?:title|summary|description|content|content:encoded|xhtml:body|body)$/;
/** A file may give these namespaces any prefix. */
const PREFIXES: [RegExp, string][] = [
  [/\/2005\/Atom|purl\.org\/atom\/ns#/, "atom"],
  [/\/modules\/content/, "content"],
  [/\/dc\/elements/, "dc"],
  [/\/2007\/app|purl\.org\/atom\/app#/, "app"],
  [/\/blogger\/2018/, "blogger"],
  [/\/syndication\/thread/, "thr"],
  [/\/22-rdf-syntax-ns/, "rdf"],
];

export interface XmlElement {
  /** In lower case, with its namespace's usual prefix. In an Atom file, Atom's own have none. */
  name: string;
  attributes: Record<string, string | undefined>;
  text: string;
  /** Its content as HTML, if it had tags of its own rather than escaped ones. */
  markup?: string;
  children: XmlElement[];
  /** The values of `xml:base` that apply, from the root down. */
  bases: string[];
  line: number;
}

export const childrenNamed = (parent: XmlElement | undefined, name: string): XmlElement[] =>
  parent?.children.filter((each) => each.name === name) ?? [];

export const child = (parent: XmlElement | undefined, name: string): XmlElement | undefined =>
  parent?.children.find((each) => each.name === name);

export const field = (parent: XmlElement | undefined, name: string): string => child(parent, name)?.text.trim() ?? "";

/**
 * Reads RSS or Atom a piece at a time, so that only one chunk's entries are in memory. It reads no DTD, and so knows no
 * entity that a file declares.
 */
export class FeedFile {
  /** The feed's own fields, without its entries. It is whole once the file has been read. */
  head: XmlElement | undefined;
  /** How much has been read, from 0 to 1. */
  share = 0;
  readonly #file: SourceFile;
  #open: XmlElement[] = [];
  #finished: XmlElement[] = [];
  #prefixes = new Map<string, string>();
  /** Of the open field: the tags that are open inside it, and its content as markup so far. */
  #inside = { depth: 0, markup: "", hasTags: false };
  #isAtom = false;
  #isCdata = false;
  #line = 1;

  constructor(file: SourceFile) {
    this.#file = file;
  }

  async *entries(): AsyncGenerator<XmlElement> {
    this.head = undefined;
    this.#open = [];
    this.#line = 1;
    let [openedAt, pending] = [-1, ""];
    // The parser gives text in pieces, which may end inside an entity.
    const flush = (): void => {
      this.#append(pending);
      pending = "";
    };
    const parser: Parser = new Parser(
      {
        ontext: (text) => {
          pending += text;
        },
        onopentag: (name, attributes) => {
          flush();
          openedAt = parser.endIndex;
          this.#enter(name, attributes);
        },
        onclosetag: (name, isImplied) => {
          flush();
          this.#leave(name, isImplied && parser.endIndex !== openedAt);
        },
        oncomment: (text) => {
          flush();
          this.#inside.markup += `<!--${text}-->`;
        },
        oncdatastart: () => {
          flush();
          this.#isCdata = true;
        },
        oncdataend: () => {
          flush();
          this.#isCdata = false;
        },
      },
      { xmlMode: true, decodeEntities: false },
    );
    for await (const { text, share } of readText(this.#file)) {
      for (const [piece] of text.matchAll(/[^\n]*\n|[^\n]+/g)) {
        parser.write(piece);
        if (piece.endsWith("\n")) this.#line++;
      }
      this.share = share;
      yield* this.#finished.splice(0);
    }
    this.#end();
  }

  #enter(tag: string, written: Record<string, string>): void {
    const parent = this.#open.at(-1);
    const attributes = Object.entries(written).map(([name, value]) => [name, decodeHTMLStrict(value)] as const);
    if (parent && HOLDS_MARKUP.test(parent.name)) {
      if (ENTRY.test(tag) && this.#inside.depth === 0 && parent.text.trim() === "") throw this.#unclosed(parent);
      const pairs = attributes.map(([name, value]) => ` ${name}="${escapeAttribute(value)}"`);
      this.#inside.markup += `<${withoutPrefix(tag)}${pairs.join("")}>`;
      this.#inside.depth++;
      this.#inside.hasTags = true;
      return;
    }
    for (const [name, url] of attributes) {
      const usual = name.startsWith("xmlns:") && PREFIXES.find(([pattern]) => pattern.test(url))?.[1];
      if (usual) this.#prefixes.set(name.slice("xmlns:".length).toLowerCase(), usual);
    }
    const prefixed = tag.toLowerCase().replace(/^[^:]+(?=:)/, (own) => this.#prefixes.get(own) ?? own);
    if (!parent) this.#isAtom = /^(?:atom:)?feed$/.test(prefixed);
    const name = this.#isAtom ? prefixed.replace(/^atom:/, "") : prefixed;
    // A server's warnings may stand before the feed, and anything after it.
    if (!parent && (this.head || !ROOT.test(name))) return;
    const outer = ENTRY.test(name) && this.#open.find((each) => ENTRY.test(each.name));
    if (outer) throw this.#unclosed(outer);

    const named = Object.fromEntries(attributes.map(([key, value]) => [key.toLowerCase(), value.trim()]));
    const bases = [...(parent?.bases ?? []), ...(named["xml:base"] ? [named["xml:base"]] : [])];
    const element = { name, attributes: named, text: "", children: [], bases, line: this.#line };
    if (!parent || (name === "channel" && this.#open.length === 1)) this.head = element;
    this.#open.push(element);
    this.#inside = { depth: 0, markup: "", hasTags: false };
  }

  #leave(tag: string, isUnclosed: boolean): void {
    if (this.#inside.depth > 0) {
      this.#inside.depth--;
      const name = withoutPrefix(tag);
      if (!isUnclosed && !VOID_TAGS.has(name.toLowerCase())) this.#inside.markup += `</${name}>`;
      return;
    }
    const element = this.#open.pop();
    if (!element) return;
    if (isUnclosed && (ENTRY.test(element.name) || HOLDS_MARKUP.test(element.name))) throw this.#unclosed(element);
    if (this.#inside.hasTags) element.markup = this.#inside.markup;
    this.#inside = { depth: 0, markup: "", hasTags: false };
    (ENTRY.test(element.name) ? this.#finished : this.#open.at(-1)?.children)?.push(element);
  }

  #append(written: string): void {
    const element = this.#open.at(-1);
    if (!element || element === this.head || !written) return;
    // Feeds often use HTML's entities, which XML does not have.
    const text = this.#isCdata ? written : decodeHTMLStrict(written);
    element.text += text;
    const isOwnMarkup = this.#isCdata && this.#inside.depth === 0;
    if (HOLDS_MARKUP.test(element.name)) this.#inside.markup += isOwnMarkup ? text : escapeText(text);
  }

  #end(): void {
    const { name } = this.#file;
    if (!this.head) throw new Failure(`${name} is not a feed: it has no <rss> or <feed>.`);
    const [root] = this.#open;
    if (!root) return;
    const entry = this.#open.find((each) => ENTRY.test(each.name));
    const where = entry ? `inside the <${entry.name}> that starts on line ${entry.line}` : `before </${root.name}>`;
    throw new Failure(`${name} is cut off: it ends on line ${this.#line}, ${where}. Download it again.`);
  }

  #unclosed({ name, line }: XmlElement): Failure {
    return new Failure(`${this.#file.name} is damaged: the <${name}> on line ${line} is never closed.`);
  }
}

const withoutPrefix = (tag: string): string => tag.slice(tag.indexOf(":") + 1);
