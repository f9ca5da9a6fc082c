import * as z from "zod";
import { COMMENT_STATUSES } from "../../../drizzle/comments.ts";
import { emailField, line, paragraphs, rowId, website } from "../../core/http/validation.ts";
import { guardFields } from "../spam/screen.ts";

const body = paragraphs(10_000).min(1).describe("Plain text.");
/**
 * Other engines allow longer comments than readers may write here, and a moderator must be able to save those again.
 */
export const storedCommentBody = paragraphs(100_000);
const name = line(100).min(1);

export const commentInput = z.object({
  body,
  name: name.optional().describe("Guests must give it, and an email address."),
  email: emailField.optional(),
  website: website.optional(),
  parentId: rowId.nullable().optional(),
  mailReplies: z
    .boolean()
    .optional()
    .describe("Asks for mail about replies. A guest must answer the question, and confirm."),
  ...guardFields,
});

export const commentChanges = z
  .object({ body: storedCommentBody.min(1).describe("Plain text."), name, website, status: z.enum(COMMENT_STATUSES) })
  .partial();

export const commentFilter = z.object({
  status: z.enum([...COMMENT_STATUSES, "any"]).default("any"),
  postId: rowId.optional(),
  q: line(200).optional().describe("Part of the name, the address or the text."),
});

export const moderationRequest = z.object({
  action: z.enum(["approve", "hold", "spam", "delete"]),
  ids: z.array(rowId).min(1, "Choose at least one comment.").max(100),
});

export const erasureRequest = z.object({ email: emailField });

export type CommentInput = z.output<typeof commentInput>;
export type CommentFilter = z.output<typeof commentFilter>;
export type ModerationRequest = z.output<typeof moderationRequest>;
