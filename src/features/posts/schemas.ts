import * as z from "zod";
import { BODY_FORMATS, POST_TYPES } from "../../../drizzle/posts.ts";
import { line, paragraphs, rowId, timeText, website } from "../../core/http/validation.ts";

const MAX_BODY_BYTES = 2 ** 20;
const encoder = new TextEncoder();

const termNames = z.array(line(100)).max(200);

const orNull = (text: z.ZodString): z.ZodNullable<z.ZodString> => text.nullable().overwrite((value) => value || null);

/** Given `https://`, the path `/about` would be read as a host. */
const canonicalUrl = website
  .max(500)
  .refine((url) => !url.includes(":///"), "Give the whole address, like https://example.com/post.");

const postFields = z.object({
  title: line(300).min(1),
  body: z
    .string()
    .overwrite((text) => text.toWellFormed())
    .refine((text) => encoder.encode(text).length <= MAX_BODY_BYTES, "The body is larger than the limit of 1 MB.")
    .describe("The source, up to 1 MB. It is stored as sent."),
  format: z.enum(BODY_FORMATS),
  lineBreaks: z.boolean().describe("Whether a single line break in Markdown stays one. By default it is a space."),
  status: z.enum(["draft", "published"]).describe("A published post with a future publishedAt is scheduled."),
  type: z.enum(POST_TYPES),
  slug: line(1000).nullable().describe("Made unique. Empty means: from the title."),
  summary: paragraphs(1000).nullable(),
  publishedAt: timeText.nullable(),
  stickyUntil: timeText.nullable(),
  tags: termNames,
  categories: termNames,
  contactForm: z.boolean().describe("Shows the contact form under a page."),
  commentsOpen: z.boolean().describe("By default, true for a post and false for a page."),
  featuredImageId: rowId.nullable().describe("The id of an image in the media library."),
  authorId: rowId,
  seoTitle: orNull(line(300)).describe("The title for search engines and social cards. Empty means the post's."),
  seoDescription: orNull(line(500)).describe("The description for them. Empty means the summary or the opening."),
  canonicalUrl: orNull(canonicalUrl).describe("Where the original is, if the post first appeared elsewhere."),
  noindex: z.boolean().describe("Asks search engines to leave the post out."),
});

export const postInput = postFields.partial().extend({
  title: postFields.shape.title,
  body: postFields.shape.body.default(""),
  format: postFields.shape.format.default("markdown"),
  status: postFields.shape.status.default("draft"),
  type: postFields.shape.type.default("post"),
});

export const postChanges = postFields.partial().extend({
  version: rowId.describe("The version that was read. A save from an older one is refused with 409."),
  minor: z.boolean().optional().describe("A minor edit neither shows as an update nor lifts the post."),
});

export const writing = postInput.pick({ body: true, format: true, summary: true });

export const renderRequest = writing.extend(postInput.pick({ lineBreaks: true }).shape);

/** What the editor's side panel holds, but for the summary, which counts among the words. */
export const postDetails = postFields
  .omit({ title: true, body: true, format: true, summary: true, status: true, type: true })
  .partial();

export const autosaveInput = writing.extend({
  title: line(300),
  version: rowId,
  tab: line(64).min(1).describe("Names the open editor. Each keeps one autosave."),
  details: postDetails.optional().describe("Other fields of the post, which are saved or kept aside with the words."),
});

export const postFilter = z.object({
  type: z.enum(POST_TYPES).default("post"),
  status: z
    .enum(["published", "scheduled", "draft", "trash", "any"])
    .optional()
    .describe("All but published need staff."),
  q: line(200).optional().describe("Part of the title."),
  tag: line(200).optional().describe("A tag's slug."),
  category: line(200).optional().describe("A category's slug."),
  author: line(60).toLowerCase().optional().describe("A username."),
});

export const bulkRequest = z.object({
  action: z.enum(["publish", "unpublish", "trash", "restore"]),
  ids: z.array(rowId).min(1, "Choose at least one post.").max(100),
});

export type PostInput = z.output<typeof postInput>;
export type PostChanges = z.output<typeof postChanges>;
export type PostDetails = z.output<typeof postDetails>;
export type PostFilter = z.output<typeof postFilter>;
export type BulkRequest = z.output<typeof bulkRequest>;
