import type { FontName } from "./fonts.ts";

export const DEFAULT_SETTINGS = {
  title: "Flyleaf",
  description: "",
  /** Empty means the `SITE_URL` variable. */
  url: "",
  language: "en",
  timeZone: "UTC",
  postsPerPage: 5,
  liftEdits: true,
  dollarMaths: false,
  /** One on each line: the hosts whose frames posts may show, besides the providers of players. */
  embedHosts: "",
  accentColor: "#b4432b",
  footerText: "",
  customCss: "",
  logoId: null as number | null,
  iconId: null as number | null,
  coverId: null as number | null,
  theme: "default",
  /** By theme and then by option, so that trying another theme loses nothing. */
  themeOptions: {} as Record<string, Record<string, string | boolean | string[]>>,
  colorScheme: "auto" as "auto" | "light" | "dark",
  headingFont: "system" as FontName,
  bodyFont: "system" as FontName,
  frontPageId: null as number | null,
  /** Whether the menu ends with these, unless the owner has placed them. */
  archiveLink: true,
  searchLink: true,
  headHtml: "",
  footHtml: "",
  /** The owner's rewordings, by the phrase's key. */
  phrases: {} as Record<string, string | Partial<Record<Intl.LDMLPluralRule, string>>>,
  /** Whether readers' views are counted. */
  statistics: false,
  registration: false,
  commentsOpen: true,
  /** Zero means never. */
  closeCommentsAfterDays: 0,
  moderation: "first" as "all" | "first" | "none",
  maxLinks: 2,
  blockList: "",
  /** Mails a minute. */
  newsletterRate: 3600,
  newsletterReplyTo: "",
  newsletterFooter: "",
};

export type Settings = typeof DEFAULT_SETTINGS;

/** The settings that name an image of the library. */
export const IMAGE_SETTINGS = ["logoId", "iconId", "coverId"] as const;

/** Anyone may read these in the API. Any other setting is for admins alone. */
export const PUBLIC_SETTINGS = [
  "title",
  "description",
  "url",
  "language",
  "timeZone",
  "postsPerPage",
  "liftEdits",
  "dollarMaths",
  "accentColor",
  "footerText",
  "customCss",
  "logoId",
  "iconId",
  "coverId",
  "theme",
  "frontPageId",
  "registration",
  "commentsOpen",
  "closeCommentsAfterDays",
  "moderation",
  "maxLinks",
] as const satisfies (keyof Settings)[];

export type PublicSettings = Pick<Settings, (typeof PUBLIC_SETTINGS)[number]>;

export function publicSettings(settings: Settings): PublicSettings {
  return Object.fromEntries(PUBLIC_SETTINGS.map((name) => [name, settings[name]])) as PublicSettings;
}

/** Only what the owner chose is stored, so a setting added later needs no migration. */
export function readSettings(stored: string): Settings {
  return { ...DEFAULT_SETTINGS, ...JSON.parse(stored) };
}

/** Some settings are objects, in which the order of the keys means nothing. */
export function sameValue(a: unknown, b: unknown): boolean {
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return a === b;
  const [these, those] = [Object.entries(a), new Map(Object.entries(b))];
  return (
    Array.isArray(a) === Array.isArray(b) &&
    these.length === those.size &&
    these.every(([key, value]) => sameValue(value, those.get(key)))
  );
}

/** Those of `changes` that would give a setting another value. */
export function changedSettings(settings: Settings, changes: Partial<Settings>): Partial<Settings> {
  const entries = Object.entries(changes).filter(
    ([name, value]) => value !== undefined && !sameValue(value, settings[name as keyof Settings]),
  );
  return Object.fromEntries(entries);
}
