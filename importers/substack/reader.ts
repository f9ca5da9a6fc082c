import { decodeHTMLStrict } from "entities";
import { type Entry, type Found, type Reader, redirect, skipped } from "../entry.ts";
import { Failure } from "../failure.ts";
import { timeOf } from "../ghost/values.ts";
import { audio } from "../html/blocks.ts";
import { htmlOf } from "../html/body.ts";
import { hostedIn } from "../html/hosted.ts";
import { renumber, Slugs, type Wish } from "../slugs.ts";
import { findSubscribers } from "../subscribers.ts";
import { readWhole } from "../text-stream.ts";
import { substackBody } from "./body.ts";
import { isForEveryone, isPublished, listsIn, type PostRow, Publication } from "./publication.ts";

const isPage = (row: PostRow): boolean => row.type?.toLowerCase() === "page";
const titleOf = (row: PostRow): string => decodeHTMLStrict(row.title ?? "");
const placeOf = (row: PostRow): string => titleOf(row) || `post ${row.post_id}`;

const wishOf = (row: PostRow): Wish => ({
  slug: row.slug,
  title: titleOf(row),
  isPublic: isPublished(row) && isForEveryone(row),
  urls: [],
});

export const readSubstack: Reader = async function* ({ folder, files: [given], name }, options = {}) {
  const index = given ?? folder.file("posts.csv");
  if (!index || (given && !folder.has("posts")))
    throw new Failure(`${name} only lists the posts. Import Substack's whole export, as it was downloaded.`);
  const publication = await Publication.survey(folder, index);
  const { rows, files, hosts } = publication;
  const slugs = new Slugs();
  for (const row of rows) slugs.note(wishOf(row));
  // Before the posts, so that a damaged list stops the import while nothing has changed.
  const subscribers = await findSubscribers(listsIn(folder), options);

  yield { kind: "site", urls: hosts.map((host) => `https://${host}`) };
  for (const [done, row] of rows.entries()) {
    const kind = isPage(row) ? "Pages" : "Posts";
    try {
      const post = await findPost(row, publication);
      const isEmpty = !isPublished(row) && !post.record.title && !post.record.body;
      yield isEmpty
        ? skipped(kind, post.place, "It is an empty draft.")
        : renumber(post, slugs.substitute(wishOf(row)));
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      yield skipped(kind, placeOf(row), error.message, true);
    }
    yield { kind: "progress", share: (done + 1) / rows.length };
  }
  const listed = new Set(rows.map(({ id }) => id));
  for (const [id, file] of files) {
    if (!listed.has(id))
      yield skipped("Posts", file.name, "It is not listed in posts.csv, which may be cut off.", true);
  }
  yield redirect("/feed", "/feed.xml");
  yield redirect("/subscribe", "/-/subscribe");
  yield* subscribers;
};

async function findPost(row: PostRow, publication: Publication): Promise<Found<"posts">> {
  const notes = new Set<string>();
  const written = await textOf(row, publication, notes);
  const { html, original } = substackBody(written, { relink: publication.relink, notes });
  const body = [row.podcast_url && htmlOf(audio(row.podcast_url)), html].filter(Boolean).join("\n");
  const time = timeOf(row.post_date);
  if (row.post_date && !time)
    throw new Failure(`Its date "${row.post_date}" is impossible or ambiguous; write it like 2024-12-31 18:30.`);
  if (row.type?.toLowerCase() === "video")
    notes.add("Substack's export does not hold its video. Download it there, and add it in the editor.");

  const [host] = publication.hosts;
  const path = `/p/${row.slug}`;
  const record: Entry = {
    source: `substack:post:${row.id}`,
    title: titleOf(row),
    summary: decodeHTMLStrict(row.subtitle ?? "") || undefined,
    body,
    format: "html",
    status: statusOf(row, written, notes),
    type: isPage(row) ? "page" : "post",
    slug: row.slug || undefined,
    publishedAt: isPublished(row) ? time : undefined,
    createdAt: time,
    updatedAt: time,
    guid: host && row.slug && isPublished(row) ? `https://${host}${path}` : undefined,
    tags: [],
    categories: [],
    aliases: row.slug && isPublished(row) ? [path, `${path}/comments`] : [],
  };
  return {
    kind: "posts",
    place: placeOf(row),
    record,
    notes: [...notes],
    original,
    hosted: hostedIn(body, "substack"),
  };
}

async function textOf(row: PostRow, { files }: Publication, notes: Set<string>): Promise<string> {
  const file = files.get(row.id);
  // Substack writes no file for a post without text.
  if (!file && (row.podcast_url || !isPublished(row))) return "";
  if (!file) throw new Failure("Its file is missing from the folder posts. Give Substack's whole export.");
  const { text, warning } = await readWhole(file);
  if (warning) notes.add(warning);
  if (/^\s*</.test(text) && !text.trimEnd().endsWith(">"))
    throw new Failure("Its file is cut off. Export it from Substack again.");
  return text;
}

function statusOf(row: PostRow, html: string, notes: Set<string>): Entry["status"] {
  const audience = row.audience?.toLowerCase() ?? "";
  if (!/^(?:true|false|1|0|yes|no|)$/i.test(row.is_published ?? ""))
    notes.add("The export does not say plainly whether it was published, so it is a draft.");
  else if (/paid|founding/.test(audience)) notes.add("It was for paying subscribers only, so it is a draft.");
  else if (!isPublished(row)) return "draft";
  else if (!isForEveryone(row)) notes.add("It was for subscribers only, so it is a draft.");
  else if (/class=["']paywall-jump/.test(html)) notes.add("It has a paywall, so it is a draft.");
  else if (/email/i.test(row.type ?? "")) notes.add("It was only sent by email, so it is a draft.");
  else return "published";
  return "draft";
}
