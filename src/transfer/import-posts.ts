import { inArray } from "drizzle-orm";
import type { z } from "zod";
import { posts } from "../../drizzle/posts.ts";
import { type Actor, authorize } from "../accounts/permissions.ts";
import { changeSite } from "../cache/change.ts";
import type { App } from "../platform/app.ts";
import { sha256 } from "../platform/crypto.ts";
import { Refusal } from "../platform/errors.ts";
import { postPath } from "../platform/paths.ts";
import { parse } from "../platform/validation.ts";
import { renderWriting } from "../posts/content.ts";
import { insertPosts, type PreparedPost, preparePost } from "../posts/create.ts";
import { rememberAddresses } from "../redirects/remember.ts";
import { importedPost, type importedPosts, type postBatch } from "./schemas.ts";

type Outcome = z.input<typeof importedPosts>["items"][number];

export async function importPosts(app: App, user: Actor, batch: z.output<typeof postBatch>): Promise<Outcome[]> {
  authorize(user, "move the site");
  const site = await app.site();
  const outcomes = new Map<string, Outcome>();
  const ready = new Map<string, PreparedPost & { source: string; aliases: string[] }>();
  for (const item of batch.items) {
    try {
      const { source, aliases, ...input } = parse(importedPost, item);
      const post = preparePost(
        { ...input, authorId: user.id, origin: await sha256(source) },
        await renderWriting(app.db, input),
      );
      ready.set(post.origin, { ...post, source, aliases });
    } catch (error) {
      if (!(error instanceof Refusal) || error.status !== 422) throw error;
      const reason = Object.entries(error.fields).map(([field, message]) => `${field}: ${message}`);
      outcomes.set(item.source, { source: item.source, outcome: "skipped", reason: reason.join(" ") });
    }
  }

  await changeSite(app, async (change) => {
    const present = await change.tx
      .select({ id: posts.id, slug: posts.slug, origin: posts.origin })
      .from(posts)
      .where(inArray(posts.origin, [...ready.keys()]));
    const fresh = [...ready.values()].filter(({ origin }) => !present.some((post) => post.origin === origin));
    const added = batch.dryRun || fresh.length === 0 ? [] : await insertPosts(change, fresh);
    if (added.length === 0) change.keepEdition();
    await rememberAddresses(
      change.tx,
      added.flatMap(({ id }, index) => (fresh[index]?.aliases ?? []).map((source) => ({ source, postId: id }))),
    );
    for (const { source, origin } of ready.values()) {
      const earlier = present.find((post) => post.origin === origin);
      const post = earlier ?? added[fresh.findIndex((each) => each.origin === origin)];
      outcomes.set(source, {
        source,
        outcome: earlier ? "present" : "imported",
        id: post?.id,
        url: post && site.url + postPath(post),
      });
    }
  });
  return batch.items.flatMap(({ source }) => outcomes.get(source) ?? []);
}
