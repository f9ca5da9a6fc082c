import * as z from "zod";
import { ROLES } from "../../../drizzle/accounts.ts";
import { COMMENT_STATUSES } from "../../../drizzle/comments.ts";
import { POST_STATUSES } from "../../../drizzle/posts.ts";
import { SUBSCRIBER_STATUSES, WAYS_TO_JOIN } from "../../../drizzle/subscribers.ts";
import { TERM_KINDS } from "../../../drizzle/terms.ts";
import { emailField, line, paragraphs, rowId } from "../../core/http/validation.ts";
import { MAX_MENU_ITEMS } from "../../core/site.ts";
import { imageChanges } from "../../features/media/schemas.ts";
import { withChildren } from "../../features/menu/checks.ts";
import { MAX_ITEMS_IN_ALL } from "../../features/menu/limits.ts";
import { menuUrl } from "../../features/menu/schemas.ts";
import { postInput } from "../../features/posts/schemas.ts";
import { redirectInput } from "../../features/redirects/schemas.ts";
import { MAX_SOURCE_LENGTH, redirectSource } from "../../features/redirects/source.ts";
import { termInput } from "../../features/terms/schemas.ts";
import {
  contactFields,
  imageName,
  oldUrls,
  personName,
  recordSource,
  recordTime,
  uploadPath,
} from "./record-fields.ts";

// The records that the readers in importers/ make, and the answer that they get. The readers take their types from
// here, so this file imports nothing that needs the Worker's. What only Flyleaf's own export holds is in kinds/.

export const mediaRecord = imageChanges.omit({ name: true }).extend({
  source: recordSource,
  user: personName,
  createdAt: recordTime.catch(null),
  aliases: oldUrls,
});

export const personRecord = z.object({
  source: recordSource,
  id: rowId.optional(),
  username: line(200),
  name: line(100).default(""),
  ...contactFields,
  bio: paragraphs(2000).default(""),
  commentMail: z.boolean().default(true),
  role: z.enum(ROLES).default("author"),
  avatar: imageName.nullish(),
  /** The source of a download that the site has yet to make. */
  awaitedAvatar: recordSource.nullish(),
  passwordHash: z
    .string()
    .max(255)
    .regex(/^scrypt(\$\d+){3}\$[\w-]+\$[0-9a-f]{64}$/, "This is not one of Flyleaf's hashes.")
    .nullish(),
  emailConfirmedAt: recordTime,
  suspendedAt: recordTime,
  createdAt: recordTime,
  aliases: oldUrls,
});

export const fileRecord = z.object({
  source: recordSource,
  name: z.string().max(4000).optional(),
  user: personName,
  createdAt: recordTime.catch(null),
  aliases: oldUrls,
});

export const termRecord = termInput.extend({
  source: recordSource,
  kind: z.enum(TERM_KINDS),
  aliases: oldUrls,
});

export const postRecord = postInput.omit({ authorId: true, featuredImageId: true }).extend({
  source: recordSource,
  id: rowId.optional(),
  guid: line(500).min(1).optional().catch(undefined),
  status: z.enum(POST_STATUSES).default("draft"),
  trashedFrom: z.enum(["draft", "published"]).nullish(),
  trashedByEditor: z.boolean().optional(),
  slugFixed: z.boolean().optional(),
  version: rowId.optional(),
  author: personName,
  editor: personName,
  featuredImage: imageName.nullish(),
  images: z.record(z.string().min(1).max(4000), uploadPath).default({}),
  /** Like `images` and `featuredImage`, but each is the source of a download that the site has yet to make. */
  awaitedImages: z.record(z.string().min(1).max(4000), recordSource).default({}),
  awaitedFeaturedImage: recordSource.nullish(),
  createdAt: recordTime,
  updatedAt: recordTime,
  editedAt: recordTime,
  liftedAt: recordTime,
  aliases: oldUrls,
});

/** Its kind adds the limit on the body. */
export const plainCommentRecord = z.object({
  source: recordSource,
  id: rowId.optional(),
  post: recordSource,
  parent: recordSource.nullish(),
  status: z.enum(COMMENT_STATUSES),
  doubt: line(200).default(""),
  user: personName,
  name: line(100),
  ...contactFields,
  body: z.string(),
  createdAt: recordTime,
});

/** Its kind adds the tokens of their links, which only Flyleaf's own export has. */
export const plainSubscriberRecord = z.object({
  source: recordSource,
  email: emailField,
  name: line(100).nullish(),
  status: z.enum(SUBSCRIBER_STATUSES).default("active"),
  via: z.enum(WAYS_TO_JOIN).optional(),
  confirmBy: recordTime,
  createdAt: recordTime,
  consentedAt: recordTime,
  endedAt: recordTime,
  bounceReason: line(500).nullish(),
});

export const redirectRecord = z
  .object({ source: recordSource, post: recordSource.nullish(), target: redirectInput.shape.target.nullish() })
  .refine(({ post, target }) => post || target, { path: ["target"], message: "Give a post or a target." })
  .refine(({ source }) => redirectSource(source).length <= MAX_SOURCE_LENGTH, {
    path: ["source"],
    message: `Use at most ${MAX_SOURCE_LENGTH} characters.`,
  })
  .refine(
    ({ source, target }) =>
      !target?.startsWith("/") || target === "/" || redirectSource(target) !== redirectSource(source),
    {
      path: ["target"],
      message: "That would make a loop.",
    },
  );

export const menuLink = z.object({
  label: line(100).default(""),
  post: recordSource.nullish(),
  category: line(100).nullish(),
  url: menuUrl.nullish().catch(null),
});

const menuLinks = z.array(menuLink).max(MAX_MENU_ITEMS);

export const menuRecord = z.object({
  source: recordSource,
  /** The header's. One with `children` need lead nowhere. */
  items: z
    .array(menuLink.extend({ children: menuLinks.optional() }))
    .max(MAX_MENU_ITEMS)
    .refine(
      (items) => withChildren(items).length <= MAX_ITEMS_IN_ALL,
      `With its submenus, a menu holds at most ${MAX_ITEMS_IN_ALL} items.`,
    ),
  footer: menuLinks.default([]),
  social: z
    .array(menuLink.pick({ label: true, url: true }))
    .max(MAX_MENU_ITEMS)
    .default([]),
});

export const receipt = z.object({
  source: z.string(),
  outcome: z.enum(["imported", "present", "kept", "skipped"]).describe("Kept: the site's own stays in its place."),
  reason: z.string().optional(),
  notes: z.array(z.string()).optional(),
  id: z.int().optional(),
  url: z.string().optional(),
  username: z.string().optional(),
});
