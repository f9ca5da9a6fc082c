import { inArray } from "drizzle-orm";
import { type Post, posts } from "../../../../drizzle/posts.ts";
import type { Actor } from "../../../core/access/permissions.ts";
import type { App } from "../../../core/app.ts";
import type { Database } from "../../../core/database/index.ts";
import { found } from "../../../core/errors.ts";
import { postPath } from "../../../core/http/paths.ts";
import { type Rendering, rendererFor } from "../../../features/posts/content.ts";
import { insertPosts, type PreparedPost } from "../../../features/posts/create.ts";
import { chosenSlug } from "../../../features/posts/slugs.ts";
import { redirectSource } from "../../../features/redirects/source.ts";
import { searchEntryFor } from "../../../features/search/entries.ts";
import { awaitDownloads, usesIn } from "../downloads/uses.ts";
import type { PostRecord } from "../kinds/posts.ts";
import type { Batch } from "./batch.ts";
import { type Run, skippedFor, transact, type Verdict, type Verdicts } from "./batch.ts";
import { imagesAt, peopleNamed, timeOf } from "./lookups.ts";
import { type Arrival, addNote, keepOldUrls } from "./old-urls.ts";
import { planRelinks, relinked, storeRelinks } from "./relink.ts";
import { findTwins, markTwins } from "./twins.ts";
import { makeWayForRestore } from "./welcome.ts";

type Entry = PostRecord & Rendering & Pick<PreparedPost, "searchEntry">;

const HAS_TWIN = "It was taken for a post that is already there, with the same title, slug, and date or text.";

async function presentPosts(
  db: Database,
  records: { origin: string }[],
): Promise<Map<string, Pick<Post, "id" | "slug">>> {
  const rows = await db
    .select({ id: posts.id, slug: posts.slug, origin: posts.origin })
    .from(posts)
    .where(
      inArray(
        posts.origin,
        records.map(({ origin }) => origin),
      ),
    );
  return new Map(rows.map((post) => [post.origin, post]));
}

async function withHistory(run: Run, entries: Entry[]): Promise<(PreparedPost & { entry: Entry })[]> {
  const { tx, user, now } = run;
  const personNamed = await peopleNamed(
    tx,
    entries.flatMap(({ author, editor }) => [author, editor]),
  );
  const imageAt = await imagesAt(
    tx,
    entries.map(({ featuredImage }) => featuredImage),
  );
  const wishedIds = entries.flatMap(({ id }) => id ?? []);
  const taken =
    wishedIds.length > 0 ? await tx.select({ id: posts.id }).from(posts).where(inArray(posts.id, wishedIds)) : [];
  const usedIds = new Set(taken.map(({ id }) => id));

  return entries.map((entry) => {
    const { id, guid, status, trashedFrom, slugFixed, version, editedAt, liftedAt, createdAt, updatedAt, ...input } =
      entry;
    const keptId = id === undefined || usedIds.has(id) ? undefined : id;
    if (keptId) usedIds.add(keptId);
    const began = timeOf(run, createdAt) ?? Math.min(timeOf(run, entry.publishedAt) ?? now, now);
    const history = {
      id: keptId,
      guid,
      status,
      trashedFrom: status === "trash" ? (trashedFrom ?? "draft") : null,
      // Only a draft can still be news. A restore must not tell subscribers of every post again.
      announced: (status === "trash" ? trashedFrom : status) === "published",
      slugFixed,
      version,
      editorId: personNamed(entry.editor),
      editedAt: timeOf(run, editedAt),
      liftedAt: timeOf(run, liftedAt),
      createdAt: began,
      updatedAt: timeOf(run, updatedAt) ?? began,
    };
    const links = { authorId: personNamed(entry.author) ?? user.id, featuredImageId: imageAt(entry.featuredImage) };
    return { ...input, ...links, status: status === "published" ? status : "draft", history, entry };
  });
}

async function addPosts(run: Run, entries: Entry[], siteUrl: string): Promise<Verdicts> {
  const prepared = await withHistory(run, entries);
  const arrivals: (Arrival & { origin: string })[] = [];
  // Those that keep their ids go first, or the database might hand one of those ids to another.
  for (const group of [prepared.filter(({ history }) => history?.id), prepared.filter(({ history }) => !history?.id)]) {
    const added = group.length > 0 ? await insertPosts(run, group) : [];
    for (const [index, { entry }] of group.entries()) {
      const post = found(added[index]);
      const verdict: Verdict = { outcome: "imported", id: post.id, url: siteUrl + postPath(post) };
      for (const warning of entry.warnings) addNote(verdict, warning);
      const wanted = chosenSlug(entry);
      if (wanted && wanted !== post.slug) {
        addNote(verdict, "Its slug was taken, so it has a number added.");
        if (entry.aliases.some((alias) => redirectSource(alias) === `/${wanted}`))
          addNote(verdict, "Its old address is in use on this site, and leads to something else.");
      }
      if (entry.id && entry.id !== post.id) addNote(verdict, "Its short link was taken, so it has a new one.");
      arrivals.push({ origin: entry.origin, aliases: entry.aliases, path: postPath(post), postId: post.id, verdict });
    }
  }
  await keepOldUrls(run.tx, arrivals);
  return new Map(arrivals.map(({ origin, verdict }) => [origin, verdict]));
}

export async function importPosts(app: App, user: Actor, batch: Batch, given: PostRecord[]): Promise<Verdicts> {
  const [{ url, settings }, known] = await Promise.all([app.site(), presentPosts(app.db, given)]);
  const unknown = given.filter(({ origin }) => !known.has(origin));
  const twins = await findTwins(app.db, { settings }, unknown, [...known.values()]);
  for (const twin of twins.values()) known.set(twin.origin, twin);
  const records = given.map((record) => ({ ...record, origin: twins.get(record.origin)?.origin ?? record.origin }));
  const fresh = records
    .filter(({ origin }) => !known.has(origin))
    .map((record) => ({ ...record, body: relinked(record.body, record.images) }));
  const render = await rendererFor(
    app.db,
    settings,
    fresh.map(({ body }) => body),
  );
  const refused: Verdicts = new Map();
  const entries: Entry[] = [];
  for (const record of fresh) {
    await render(record).then(
      (rendering) =>
        entries.push({ ...record, ...rendering, searchEntry: searchEntryFor({ ...record, ...rendering }) }),
      (error: unknown) => refused.set(record.origin, skippedFor(error)),
    );
  }
  const relinks = await planRelinks(
    app.db,
    settings,
    records.filter(({ origin }) => known.has(origin)),
  );

  return transact(app, user, batch.dryRun, async (run) => {
    // Another run may have got here while these were rendered.
    const present = new Map([...known, ...(await presentPosts(run.tx, entries))]);
    const missing = entries.filter(({ origin }) => !present.has(origin));
    if (missing.length + relinks.length > 0) run.record({ type: "import.public" });
    // Only a restore brings ids. Importing its settings removed the welcome post, but a dry run rolled that back.
    if (run.dryRun && missing.some(({ id }) => id)) await makeWayForRestore(run);
    await storeRelinks(run.tx, relinks);
    const verdicts = new Map([...refused, ...(await addPosts(run, missing, url))]);
    for (const [origin, post] of present)
      verdicts.set(origin, { outcome: "present", id: post.id, url: url + postPath(post) });
    for (const [origin, twin] of twins)
      verdicts.set(origin, { outcome: "present", id: twin.id, url: url + postPath(twin), notes: [HAS_TWIN] });
    await markTwins(run.tx, twins);
    const uses = records.flatMap((record) => {
      const id = verdicts.get(record.origin)?.id;
      return id ? usesIn(record, id) : [];
    });
    await awaitDownloads(run, uses);
    return verdicts;
  });
}
