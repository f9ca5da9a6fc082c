import { z } from "zod";
import { postInput } from "../posts/schemas.ts";

const source = z.string().min(1).max(2000).describe("Names the entry in its export, so that a second run finds it.");

export const importedPost = postInput.omit({ authorId: true }).extend({
  source,
  aliases: z.array(z.string().max(2000)).max(100).default([]),
});

/** Entries are checked one by one, so that a bad one is skipped with its reason and the rest go in. */
export const postBatch = z.object({
  items: z.array(z.looseObject({ source })).max(100),
  dryRun: z.boolean().default(false),
});

export const importedPosts = z.object({
  items: z.array(
    z.object({
      source: z.string(),
      outcome: z.enum(["imported", "present", "skipped"]),
      reason: z.string().optional(),
      id: z.int().optional(),
      url: z.string().optional(),
    }),
  ),
});
