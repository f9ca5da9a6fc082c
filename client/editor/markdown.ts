import { type MarkdownOptions, markdownToHtml } from "../../src/features/posts/render/markdown.ts";
import { apartFrom, BlockWriter, listSign, withListSign } from "./block-writer.ts";
import { inert } from "./dom.ts";
import { labelNotes, labelOf, NOTE, NOTES } from "./footnotes.ts";
import { blocksOf, flawIn, meaning } from "./markup.ts";
import { type Piece, piecesOf } from "./source-pieces.ts";

export { markdownToHtml };

const NOTE_LABEL = /^ {0,3}\[\^([^\]\s]+)\]:/;

interface Parts {
  blocks: string[];
  /** By label. */
  notes: Map<string, string>;
}

/** A piece of the new text. */
interface Written {
  source: string;
  /** The index of the piece that it is, or that it replaces. */
  place?: number;
  isUntouched?: boolean;
}

export function htmlToMarkdown(html: string, options: MarkdownOptions): string {
  const flaw = flawIn(html);
  if (flaw) throw new Error(`It has ${flaw}.`);
  const empty = new MarkdownSource("", options);
  const markdown = empty.rewrite(labelNotes(html)) ?? empty.rewrite(html);
  if (markdown === undefined) throw new Error("Markdown would change some of its markup.");
  return markdown;
}

/** A Markdown text that is edited as HTML. Whatever an edit leaves alone keeps its source, to the letter. */
export class MarkdownSource {
  /** With labelled footnotes. */
  readonly html: string;
  readonly #options: MarkdownOptions;
  readonly #writer: BlockWriter;
  readonly #pieces: (Piece & { keys: string[] })[];
  readonly #notes: Parts["notes"];
  readonly #ending: string;
  /** The one that the author uses, for new lists. */
  readonly #bullet: string;

  constructor(text: string, options: MarkdownOptions) {
    const source = text.replace(/\r\n?/g, "\n");
    this.#options = { ...options, labelNotes: true };
    this.html = markdownToHtml(source, this.#options);
    this.#ending = source.endsWith("\n") ? "\n" : "";
    const pieces = piecesOf(source, this.#options);
    this.#bullet = pieces.map(({ source }) => listSign(source) ?? "").find((sign) => /[-*+]/.test(sign)) ?? "-";
    const links = pieces.filter(({ html, source }) => html === undefined && !NOTE_LABEL.test(source));
    this.#writer = new BlockWriter(this.#options, links.map(({ source }) => source).join("\n"));
    this.#notes = this.#partsOf(this.html).notes;
    this.#pieces = pieces.map((piece) => ({ ...piece, keys: this.#keysOf(this.#partsOf(piece.html ?? "").blocks) }));
    for (const { html, source } of pieces.flatMap(({ parts }) => parts ?? []))
      if (html && !source.includes("<")) this.#writer.learn(html, source);
  }

  /** The text that gives this HTML, whose footnotes are labelled. Nothing, if Markdown cannot say it. */
  rewrite(html: string): string | undefined {
    const wanted = this.#partsOf(html);
    try {
      const markdown = this.#join(this.#withDefinitions(this.#blocks(wanted.blocks), wanted.notes));
      if (this.#summary(this.#partsOf(markdownToHtml(markdown, this.#options))) === this.#summary(wanted))
        return markdown;
    } catch {
      // It is past the renderer's limits, or has a footnote where Markdown can have none.
    }
    // Old pieces can read differently beside new ones, as an indented line does after a list.
    return this.#pieces.length > 0 ? new MarkdownSource("", this.#options).rewrite(html) : undefined;
  }

  #partsOf(html: string): Parts {
    const nothing = meaning("");
    const blocks = blocksOf(html).filter((block) => this.#writer.keyOf(block) !== nothing);
    const last = inert(blocks.at(-1) ?? "").content.firstElementChild;
    if (!last?.matches(NOTES)) return { blocks, notes: new Map() };
    const notes = [...last.querySelectorAll(NOTE)].map((note) => [labelOf(note), note.outerHTML] as const);
    return { blocks: blocks.slice(0, -1), notes: new Map(notes) };
  }

  #keysOf(blocks: string[]): string[] {
    return blocks.map(this.#writer.keyOf);
  }

  #summary({ blocks, notes }: Parts): string {
    return [...this.#keysOf(blocks), ...this.#keysOf([...notes.values()]).sort()].join("\n");
  }

  #blocks(blocks: string[]): Written[] {
    const keys = this.#keysOf(blocks);
    const unused = Map.groupBy(this.#pieces.keys(), (place) => this.#pieces[place]?.keys[0]);
    const written: Written[] = [];
    for (let index = 0; index < blocks.length; ) {
      const places = unused.get(keys[index]) ?? [];
      const found = places.findIndex((place) => this.#pieces[place]?.keys.every((key, n) => key === keys[index + n]));
      const [place] = found < 0 ? [] : places.splice(found, 1);
      const piece = this.#pieces[place ?? -1];
      const source = piece?.source ?? withListSign(this.#writer.write(blocks[index] ?? ""), this.#bullet);
      written.push({ source, place, isUntouched: Boolean(piece) });
      index += piece?.keys.length ?? 1;
    }
    this.#placeEdited(written);
    return written;
  }

  /** An edited block takes the place of the piece that is missing there, and a list takes its sign too. */
  #placeEdited(written: Written[]): void {
    const taken = new Set(written.map(({ place }) => place));
    let previous = -1;
    for (const block of written) {
      if (block.place === undefined) {
        const next = this.#pieces.findIndex(({ keys }, place) => place > previous && keys.length > 0);
        if (next < 0 || taken.has(next)) continue;
        taken.add(next);
        block.place = next;
        const sign = listSign(this.#pieces[next]?.source ?? "");
        if (sign) block.source = withListSign(block.source, sign);
      }
      previous = block.place;
    }
  }

  /** A definition stays after the block that it followed, or at the end. New footnotes go after the last one. */
  #withDefinitions(blocks: Written[], notes: Parts["notes"]): Written[] {
    const kept = new Set(blocks.filter(({ isUntouched }) => isUntouched).map(({ place }) => place));
    const placed = new Set(blocks.map(({ place }) => place));
    const lastBlock = this.#pieces.findLastIndex(({ keys }) => keys.length > 0);
    const missing = new Map(notes);
    const after = new Map<number | undefined, Written[]>();
    const [first, last]: [Written[], Written[]] = [[], []];
    let group = first;
    for (const [place, piece] of this.#pieces.entries()) {
      if (placed.has(place)) {
        group = [];
        after.set(place, group);
      }
      if (kept.has(place))
        for (const { source } of piece.parts ?? []) missing.delete(NOTE_LABEL.exec(source)?.[1] ?? "");
      if (piece.keys.length === 0) (place > lastBlock ? last : group).push(...this.#definition(place, missing));
    }
    const added = [...missing.values()].map((note) => ({ source: this.#writer.write(note) }));
    return [...first, ...blocks.flatMap((block) => [block, ...(after.get(block.place) ?? [])]), ...last, ...added];
  }

  /** Takes the footnote that it defines out of `missing`. */
  #definition(place: number, missing: Parts["notes"]): Written[] {
    const source = this.#pieces[place]?.source ?? "";
    const label = NOTE_LABEL.exec(source)?.[1];
    if (!label) return [{ source, place, isUntouched: true }];
    const note = missing.get(label);
    if (!note) return [];
    missing.delete(label);
    const isUntouched = this.#writer.keyOf(note) === this.#writer.keyOf(this.#notes.get(label) ?? "");
    return [{ source: isUntouched ? source : this.#writer.write(note), place, isUntouched }];
  }

  #join(written: Written[]): string {
    let [text, previous]: [string, Written | undefined] = ["", undefined];
    for (const each of written) {
      const piece = this.#pieces[each.place ?? -1];
      const wereNeighbours = piece && (previous ? previous.place : -1) === (each.place ?? 0) - 1;
      const areNotes = NOTE_LABEL.test(each.source) && NOTE_LABEL.test(previous?.source ?? "");
      const keepsGap = wereNeighbours && (areNotes || (each.isUntouched && (previous?.isUntouched ?? true)));
      if (!keepsGap) each.source = apartFrom(previous?.source ?? "", each.source);
      text += (keepsGap ? piece.gap : previous ? "\n\n" : "") + each.source;
      previous = each;
    }
    return text && text + this.#ending;
  }
}
