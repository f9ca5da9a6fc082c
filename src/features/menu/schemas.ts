import * as z from "zod";
import { MENU_LOCATIONS } from "../../../drizzle/site.ts";
import { completedUrl } from "../../core/http/typed-url.ts";
import { line, rowId } from "../../core/http/validation.ts";
import { MAX_MENU_ITEMS } from "../../core/site.ts";
import { encodedTarget, MAX_TARGET_LENGTH } from "../redirects/schemas.ts";

/** Besides addresses, people paste handles like `@name@host` or `@name.bsky.social`. */
function completed(text: string): string {
  const [, name, host] = /^@([\w.-]+)@([\w-]+(?:\.[\w-]+)+)$/.exec(text) ?? [];
  if (host) return `https://${host}/@${name}`;
  if (/^@[\w-]+(\.[\w-]+)+$/.test(text)) return `https://bsky.app/profile/${text.slice(1)}`;
  return completedUrl(text);
}

function encodedLink(typed: string): string | undefined {
  const text = completed(typed);
  return /^mailto:[^\s@]+@[^\s@]/i.test(text) ? URL.parse(text)?.href : encodedTarget(text);
}

export const menuUrl = line(MAX_TARGET_LENGTH)
  .overwrite((text) => encodedLink(text) ?? text)
  .max(MAX_TARGET_LENGTH)
  .refine(encodedLink, "Enter a path like /about, a web address like https://example.com/a, or an email address.");

export const menuLocation = z.object({ location: z.enum(MENU_LOCATIONS).default("header").describe("Which menu.") });

const itemFields = {
  label: line(100).default("").describe("Empty follows the name of the page, the category or the network."),
  pageId: rowId.nullish(),
  categoryId: rowId.nullish(),
  url: menuUrl.nullish(),
};

const child = z.object({
  ...itemFields,
  children: z.array(z.unknown()).max(0, "A submenu cannot have submenus.").optional(),
});

const item = z.object({
  ...itemFields,
  children: z
    .array(child)
    .max(MAX_MENU_ITEMS, `A submenu holds at most ${MAX_MENU_ITEMS} items.`)
    .optional()
    .describe("Its submenu, in the header. Left out, the item keeps the one it has. With it, it need lead nowhere."),
});

export const menuInput = z.object({
  items: z.array(item).max(MAX_MENU_ITEMS, `A menu holds at most ${MAX_MENU_ITEMS} items.`),
});

export type MenuInput = z.output<typeof menuInput>;
export type ItemInput = MenuInput["items"][number];
