import { type Entry, type Finding, type Found, type Reader, type ReadOptions, redirect, skipped } from "../entry.ts";
import { Failure } from "../failure.ts";
import { filesIn, type SourceFile } from "../files/folder.ts";
import { timeOf } from "../ghost/values.ts";
import { HINTS } from "../hints.ts";
import { hostedIn } from "../html/hosted.ts";
import { renumber, Slugs, type Wish } from "../slugs.ts";
import { mediumBody } from "./body.ts";
import { hasDraftName, idIn, isResponse, readStory, type Story } from "./story.ts";

const UNMARKED = `Medium's export does not say which stories were unlisted or for members only. Any that were are published, like the rest. ${HINTS.membersOnly}`;
const RESPONSE =
  "It has no title of its own, like a response to another story, so it is a draft. That is a guess, since the export does not mark responses.";

/** Only the stories are opened. The export's other folders hold the account's sessions, IP addresses and the like. */
export const readMedium: Reader = async function* ({ folder, files: given }, options = {}) {
  const stories = given.length > 0 ? [] : filesIn(folder, folder.has("posts") ? "posts" : ".");
  const files = [...given, ...stories.filter(({ path }) => /\.html$/i.test(path))];
  const publicIds = new Set(files.filter((file) => !hasDraftName(file)).map(({ path }) => idIn(path)));
  const relink = (href: string): string => {
    const url = URL.parse(href);
    const id = url && idIn(url.pathname);
    return url && id && publicIds.has(id) ? `/p/${id}${url.hash}` : href;
  };
  // A draft has no slug to wish for, and the files are in order of date, so the first story to ask for one keeps it.
  const slugs = new Slugs();
  const authors = new Set<string>();

  for (const [done, file] of files.entries()) {
    try {
      const story = await readStory(file);
      const post = findPost(story, file, relink, options);
      const { author } = post.record;
      if (author && !authors.has(author)) yield* findAuthor(author, story);
      if (author) authors.add(author);
      const isEmpty = story.isDraft && !story.title && !post.record.body;
      yield isEmpty ? skipped("Posts", file.name, "It is an empty draft.") : withOwnSlug(post, slugs);
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      yield skipped("Posts", file.name, error.message, true);
    }
    yield { kind: "progress", share: (done + 1) / files.length };
  }
  yield redirect("/feed", "/feed.xml");
  if (options.membersOnly !== "all") yield { kind: "note", place: "Every published story", note: UNMARKED };
};

/** Medium tells stories of one title apart by their ids, so a number in its place needs no note. */
function withOwnSlug(post: Found<"posts">, slugs: Slugs): Found<"posts"> {
  const { slug, title, status } = post.record;
  if (status === "draft") return { ...post, record: { ...post.record, slug: undefined } };
  const wish: Wish = { slug, title, isPublic: true, urls: [] };
  return { ...renumber(post, slugs.substitute(wish)), notes: post.notes };
}

const usernameOf = ({ author }: Story): string | undefined =>
  author && (/\/@([^/?]+)/.exec(author.url)?.[1] ?? author.name);

function* findAuthor(username: string, { author }: Story): Generator<Finding> {
  const record = { source: `medium:user:${username.toLowerCase()}`, username, name: author?.name };
  yield { kind: "people", place: author?.name ?? username, record };
}

function findPost(
  story: Story,
  file: SourceFile,
  relink: (href: string) => string,
  options: ReadOptions,
): Found<"posts"> {
  const notes = new Set(story.warning ? [story.warning] : []);
  const status = statusOf(story, options, notes);
  const time = timeOf(story.date);
  if (story.date && !time) throw new Failure(`Its date "${story.date}" is impossible.`);
  const { html, original, title, summary } = mediumBody(story, { relink, notes });
  const path = story.url?.pathname ?? "";
  const hasId = story.id === idIn(file.path);
  const record: Entry = {
    source: `medium:post:${story.id}`,
    title,
    summary: summary || undefined,
    body: html,
    format: "html",
    status,
    type: "post",
    slug: story.slug || undefined,
    publishedAt: time,
    createdAt: time,
    updatedAt: time,
    guid: hasId ? `https://medium.com/p/${story.id}` : undefined,
    author: usernameOf(story),
    tags: story.tags,
    categories: [],
    // A domain of one's own has the story at its root.
    aliases: [
      ...new Set([path, path.slice(path.lastIndexOf("/")), hasId && !story.isDraft ? `/p/${story.id}` : ""]),
    ].filter(Boolean),
  };
  const hosted = hostedIn(html, "medium");
  return { kind: "posts", place: title || file.name, record, notes: [...notes], original, hosted };
}

function statusOf(story: Story, { membersOnly }: ReadOptions, notes: Set<string>): Entry["status"] {
  if (story.isDraft && story.url && !story.date) notes.add("The export gives it no date, so it is a draft.");
  if (story.isDraft) return "draft";
  if (isResponse(story)) notes.add(RESPONSE);
  else if (membersOnly === "all") notes.add("It may have been unlisted or for members only, so it is a draft.");
  else return "published";
  return "draft";
}
