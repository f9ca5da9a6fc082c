import type { Syntax } from "../body/context.ts";
import type { Fields } from "../fields.ts";
import type { Location } from "../location.ts";
import type { Project } from "../project.ts";
import type { Tree } from "../tree.ts";

/** What a project's configuration says. Folders are relative to the project's own. */
export interface Settings {
  config: Fields;
  /** Lists of authors and of links, under `authors` and `navigation`. */
  data?: Fields;
  url?: string;
  /** Where it is not the path of `url`. */
  basePath?: string;
  /** The folders that hold the writing. Of two that hold a file, the first counts. */
  contents: string[];
  /** Globs of layouts, scaffolds, themes and built output. */
  machinery: string[];
}

/** A generator's project, as its configuration describes it. */
export interface Site extends Required<Omit<Settings, "url">> {
  generator: SiteGenerator;
  project: Project;
  /** Such as "https://example.com", or "" where the configuration does not say. */
  origin: string;
  timeZone?: string;
}

/** A file that belongs to a site. */
export type Placed = Location & { site: Site };

/** What the generator knew of a post when it chose its URL. */
export interface Naming {
  title?: string;
  date?: string;
  categories?: string[];
  isPage?: boolean;
}

/** A path with placeholders such as `:year`, and the values of those that are not parts of the date. */
export interface Permalink {
  pattern: string;
  parts?: Record<string, string | undefined>;
}

/** All that differs between one static site generator and the next. */
export interface SiteGenerator {
  /** The settings of a project, if it is this generator's. */
  recognise(project: Project): Settings | undefined;
  syntaxes: Syntax[];
  /** Paths of the feeds that it, or its usual plugin, writes. */
  feeds: string[];
  /** Whether "trip.fr.md" is a translation of "trip.md". */
  hasTranslations?: boolean;
  /** Whether each top folder of the content, and each term, has a list and a feed of this name. */
  listFeed?: string;
  /** Whether `tags: a b` names two tags. */
  splitsTermsAtSpaces?: boolean;
  /** Whether the day in a URL is that of the site's time zone, and not the one written. */
  movesDates?: boolean;
  /** Whether a relative alias starts at the file's own folder, and not at the site's root. */
  hasRelativeAliases?: boolean;
  /** Whether "trip/2020-01-02-index.md" takes its name from its folder. */
  hasDatedIndexes?: boolean;
  /** Whether its Markdown leaves what is between double dollars alone. */
  shieldsDoubleDollars?: boolean;
  /** The value that a template gets for a name, beside those under `page.` and `site.` in Jekyll. */
  variable?(name: string, fields: Fields, site: Site): string | undefined;
  /** A file's front matter, with what it inherits from around it. */
  complete?(own: Fields, file: Placed, tree: Tree): Fields;
  isPage(fields: Fields, file: Placed, naming: Naming): boolean;
  /** Whether the generator made no page of it. */
  isWithheld(fields: Fields, file: Placed, tree: Tree): boolean;
  /** Undefined where the site's own code chose the URL. */
  permalink(fields: Fields, file: Placed, naming: Naming): Permalink | undefined;
  /** The other paths at which the same page was served. */
  spellings?(path: string): string[];
  /** A post's id in the feed, from its path, where the two differ. */
  feedId?(path: string): string;
  /** The categories that a file has because of where it lies. */
  categories?(file: Placed): string[];
}
