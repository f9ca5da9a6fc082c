import * as z from "zod";
import { FONT_NAMES } from "../../core/fonts.ts";
import { emailField, line, paragraphs, rowId, website } from "../../core/http/validation.ts";
import { rewordings } from "../../core/i18n/schemas.ts";
import { canonicalTimeZone } from "../../core/time.ts";
import { embedHosts } from "./embed-hosts.ts";

export function canonicalLanguage(tag: string): string | undefined {
  try {
    return Intl.DateTimeFormat.supportedLocalesOf(tag.replace(/_/g, "-"))[0];
  } catch {
    return undefined;
  }
}

export const siteSettings = z.object({
  title: line(200).min(1),
  description: line(500),
  url: website
    .refine((text) => !text || URL.parse(text)?.pathname === "/", "Give the address without a path.")
    .overwrite((text) => URL.parse(text)?.origin ?? text)
    .describe("The origin of absolute links. Empty means the SITE_URL variable."),
  language: line(35)
    .overwrite((tag) => canonicalLanguage(tag) ?? tag)
    .refine(canonicalLanguage, "Enter a language code like en, pt-BR or ja."),
  timeZone: line(64)
    .overwrite((name) => canonicalTimeZone(name) ?? name)
    .refine(canonicalTimeZone, "Enter a time zone like Europe/Paris or UTC."),
  postsPerPage: z.int().min(1).max(100),
  liftEdits: z.boolean().describe("Whether an edit shows as an update and moves the post to the top."),
  dollarMaths: z.boolean().describe("Whether $…$ is a formula, as $$…$$ always is."),
  embedHosts: embedHosts.describe("A host on each line, whose frames posts may show besides the built-in players."),
  accentColor: line(20)
    .toLowerCase()
    .overwrite((text) => text.replace(/^#?/, "#").replace(/^#(\w)(\w)(\w)$/, "#$1$1$2$2$3$3"))
    .regex(/^#[0-9a-f]{6}$/, "Enter a colour like #b4432b."),
  footerText: line(500),
  customCss: paragraphs(50_000),
  logoId: rowId.nullable().describe("An image that stands in for the title."),
  iconId: rowId.nullable(),
  coverId: rowId.nullable().describe("An image for the top of the home page, and for shared links."),
  theme: line(60).toLowerCase().describe("The name of a built-in or an uploaded theme."),
  themeOptions: z
    .record(line(60), z.record(line(60), z.union([line(500), z.boolean(), z.array(line(60)).max(50)])))
    .describe("By theme, and then by the option's name in its theme.json. A change leaves other themes' alone."),
  colorScheme: z.enum(["auto", "light", "dark"]).describe("With auto, each reader's device decides."),
  headingFont: z.enum(FONT_NAMES),
  bodyFont: z.enum(FONT_NAMES),
  frontPageId: rowId.nullable().describe("A page to show at /. The posts are then listed at /-/posts."),
  archiveLink: z.boolean().describe("Whether the menu ends with Archive, unless an item leads there."),
  searchLink: z.boolean().describe("Whether the menu ends with Search, unless an item leads there."),
  headHtml: paragraphs(20_000).describe("Added to the head of public pages. Only owners may change it."),
  footHtml: paragraphs(20_000).describe("Added to the end of public pages. Only owners may change it."),
  phrases: rewordings,
  commentsOpen: z.boolean(),
  closeCommentsAfterDays: z.int().min(0).max(36_500).describe("Counted from publication. Zero means never."),
  moderation: z.enum(["all", "first", "none"]).describe("Which comments are held: all, first-timers', or none."),
  maxLinks: z.int().min(0).max(100).describe("A comment with more links is held, and a message is not mailed."),
  blockList: paragraphs(20_000).describe("A word, a name or an address on each line. Only admins can read it."),
  statistics: z.boolean().describe("Whether readers' views are counted. Turning it off keeps the numbers."),
  newsletterRate: z.int().min(1).max(60_000).describe("The most mails of a newsletter that go in a minute."),
  newsletterReplyTo: line(254)
    .toLowerCase()
    .refine((text) => !text || emailField.safeParse(text).success, "Enter an email address, or leave it empty.")
    .describe("Where replies to a newsletter go. Empty means its sender."),
  newsletterFooter: paragraphs(500).describe("The last lines of each newsletter, such as a postal address."),
  registration: z.boolean().describe("Whether anyone may register as a member."),
});

export const settingsChanges = siteSettings.partial();
