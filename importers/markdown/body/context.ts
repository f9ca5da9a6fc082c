import type { Entry } from "../../entry.ts";
import type { Fields } from "../fields.ts";
import type { Links } from "../links.ts";
import type { Location } from "../location.ts";

export interface PostContext {
  fields: Fields;
  location: Location;
  links: Links;
  notes: Set<string>;
  entry: Entry;
  /** As it was written. */
  date: string | undefined;
}

/** A template language or a dialect of Markdown. Its steps run in this order. */
export interface Syntax {
  /** Gives the text that the writer meant: includes filled in, and comments taken out. */
  fill?(text: string, context: PostContext): string;
  /** Turns tags into Markdown or HTML. */
  expand?(text: string, context: PostContext): string;
  /** Rewrites Markdown whose code and formulas are hidden. */
  rewrite?(prose: string, context: PostContext): string;
  /** Matches its tags, so that those which are left can be reported. */
  tags?: RegExp;
}

/** Readers never saw a template's comments, and here a published post's source is public. */
export function dropComment(notes: Set<string>): string {
  notes.add("Its private comments were left out.");
  return "";
}
