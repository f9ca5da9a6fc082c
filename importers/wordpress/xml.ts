import { Parser } from "htmlparser2";
import { Failure } from "../failure.ts";
import type { SourceFile } from "../files/folder.ts";
import { readText } from "../text-stream.ts";

const WORDPRESS_NAMESPACE = /wordpress\.org\/export\/[\d.]+\/?(excerpt)?/i;
/** Inside any other element, tags are the writer's HTML that was exported without CDATA. */
const HOLDS_FIELDS = /^(?:rss|channel|item|wp:(?:author|wp_author|category|tag|term|comment|postmeta))$/;
/** How many characters of PHP warnings and the like may come before the export. */
const MAX_JUNK = 2 ** 20;

export interface XmlElement {
  name: string;
  attributes: Record<string, string>;
  text: string;
  children: XmlElement[];
  line: number;
}

export const field = (parent: XmlElement, name: string): string =>
  parent.children.find((child) => child.name === name)?.text.trim() ?? "";

export const childrenNamed = (parent: XmlElement, name: string): XmlElement[] =>
  parent.children.filter((child) => child.name === name);

/** A piece of a string keeps the whole of it in memory. Whatever outlives its chunk of the file must be a copy. */
export const detached: <Value>(value: Value) => Value = structuredClone;

/** The children of `<channel>`, some at a time. The parser reads no DTD, so it knows no entity that a file declares. */
export async function* readChannel(file: SourceFile): AsyncGenerator<{ elements: XmlElement[]; share: number }> {
  const channel = new ChannelParser(file.name);
  for await (const { text, share } of readText(file)) yield { elements: channel.write(text), share };
  channel.end();
}

class ChannelParser {
  readonly #fileName: string;
  readonly #parser: Parser;
  readonly #open: XmlElement[] = [];
  readonly #prefixes = new Map<string, string>();
  #finished: XmlElement[] = [];
  #markupDepth = 0;
  #lastOpenedAt = -1;
  #firstTag: string | undefined;
  #hasChannel = false;
  #chunk = "";
  #chunkStart = 0;
  #nextBreak = -1;
  #line = 1;

  constructor(fileName: string) {
    this.#fileName = fileName;
    this.#parser = new Parser(
      {
        onopentag: (name, attributes) => this.#enter(name, attributes),
        onclosetag: (name, isImplied) => this.#leave(name, isImplied && this.#parser.endIndex !== this.#lastOpenedAt),
        ontext: (text) => this.#append(text),
        oncomment: (text) => this.#append(`<!--${text}-->`),
      },
      { xmlMode: true, lowerCaseTags: true },
    );
  }

  write(text: string): XmlElement[] {
    this.#chunk = text;
    this.#nextBreak = text.indexOf("\n");
    this.#finished = [];
    this.#parser.write(text);
    this.#lineAt(Number.POSITIVE_INFINITY);
    this.#chunkStart += text.length;
    if (!this.#hasChannel && this.#chunkStart > MAX_JUNK) throw this.#foreign();
    return this.#finished;
  }

  end(): void {
    const [rss, channel, record] = this.#open;
    if (!this.#hasChannel && !rss) throw this.#foreign();
    if (this.#hasChannel && !channel) return;
    const inside = record ? `, inside the <${record.name}> that starts on line ${record.line}` : ", before </channel>";
    throw new Failure(`${this.#fileName} is cut off: it ends on line ${this.#line}${inside}. Export it again.`);
  }

  #enter(tag: string, attributes: Record<string, string>): void {
    this.#lastOpenedAt = this.#parser.endIndex;
    const line = this.#lineAt(this.#parser.endIndex);
    const parent = this.#open.at(-1);
    this.#firstTag ??= `line ${line} has <${tag.slice(0, 40)}> where <rss> should be`;
    if (!parent && tag !== "rss") return;
    if (!parent) this.#learnPrefixes(attributes);
    const name = this.#usualName(tag);
    if (parent && name === "item" && parent.name !== "channel") throw this.#unclosed(parent);
    if (parent && !HOLDS_FIELDS.test(parent.name)) {
      this.#markupDepth++;
      const pairs = Object.entries(attributes).map(([key, value]) => ` ${key}="${value.replaceAll('"', "&quot;")}"`);
      parent.text += `<${tag}${pairs.join("")}>`;
      return;
    }
    this.#hasChannel ||= name === "channel";
    this.#open.push({ name, attributes, text: "", children: [], line });
  }

  #leave(tag: string, isUnclosed: boolean): void {
    if (this.#markupDepth > 0) {
      this.#markupDepth--;
      if (!isUnclosed && tag !== "br") this.#append(`</${tag}>`);
      return;
    }
    const element = this.#open.pop();
    if (!element) return;
    if (isUnclosed) throw this.#unclosed(element);
    const parent = this.#open.at(-1);
    (parent?.name === "channel" ? this.#finished : parent?.children)?.push(element);
  }

  #append(text: string): void {
    const element = this.#open.at(-1);
    if (element && this.#open.length > 2) element.text += text;
  }

  #learnPrefixes(attributes: Record<string, string>): void {
    for (const [name, url] of Object.entries(attributes)) {
      const match = WORDPRESS_NAMESPACE.exec(url);
      const [prefix, usual] = [name.replace("xmlns:", "").toLowerCase(), match?.[1] ? "excerpt" : "wp"];
      if (match && prefix !== usual) this.#prefixes.set(prefix, usual);
    }
  }

  #usualName(tag: string): string {
    return this.#prefixes.size === 0 ? tag : tag.replace(/^[^:]+(?=:)/, (own) => this.#prefixes.get(own) ?? own);
  }

  #lineAt(index: number): number {
    while (this.#nextBreak >= 0 && this.#chunkStart + this.#nextBreak < index) {
      this.#line++;
      this.#nextBreak = this.#chunk.indexOf("\n", this.#nextBreak + 1);
    }
    return this.#line;
  }

  #unclosed({ name, line }: XmlElement): Failure {
    return new Failure(`${this.#fileName} is damaged: the <${name}> on line ${line} is never closed.`);
  }

  #foreign(): Failure {
    return new Failure(`${this.#fileName} is not a WordPress export: ${this.#firstTag ?? "it holds no XML"}.`);
  }
}
