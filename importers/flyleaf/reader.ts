import type { Spool } from "../../cli/import/spool.ts";
import { KINDS } from "../../src/app/transfer/catalog.ts";
import {
  FORMAT_VERSION,
  LISTS,
  type List,
  listFile,
  MANIFEST,
  type Manifest,
  POST_FILE,
  readPostFile,
  themeFile,
  uploadFile,
} from "../../src/app/transfer/format.ts";
import type { Finding, Found, Kind } from "../entry.ts";
import { skipped } from "../entry.ts";
import { Failure } from "../failure.ts";
import { type Archive, type ArchivedFile, openArchive } from "./archive.ts";
import { damaged, recordsIn, wholeFile } from "./files.ts";

interface Contents {
  manifest: Manifest;
  /** All but the posts, which can be too many to hold. */
  files: Map<string, ArchivedFile>;
  posts: number;
}

/** Zipped again by hand, an export gains a folder around it. */
const ownName = ({ name }: ArchivedFile): string =>
  /(?:^|\/)(themes\/[^/.][^/]*\.zip|files\/[0-9a-f]{32}\.\w+|(?:posts\/|media\/)?[^/.][^/]*)$/.exec(
    name.normalize(),
  )?.[1] ?? "";

async function contentsOf(archive: Archive, path: string): Promise<Contents> {
  const files = new Map<string, ArchivedFile>();
  let posts = 0;
  for await (const file of archive.files()) {
    if (POST_FILE.test(ownName(file))) posts++;
    else files.set(ownName(file), file);
  }
  const file = files.get(MANIFEST);
  if (!file)
    throw new Failure(
      `${path} is not a Flyleaf export, since it has no ${MANIFEST}: unpack it, and import what is inside.`,
    );
  const manifest: Manifest | undefined = await new Response(await wholeFile(file)).json().then(
    (value) => value as Manifest,
    () => undefined,
  );
  if (manifest?.format !== "flyleaf" || !manifest.counts)
    throw new Failure(`The ${MANIFEST} in ${path} is damaged: export the site again.`);
  if (manifest.version > FORMAT_VERSION) {
    throw new Failure(
      `${path} is in format ${manifest.version}, and this Flyleaf reads up to ${FORMAT_VERSION}: upgrade it first.`,
    );
  }
  // An earlier release's export lacks the kinds that were added since, and does not count them.
  const absent = LISTS.find((list) => list in manifest.counts && !files.has(listFile(list)));
  if (absent) throw new Failure(`${path} lacks ${listFile(absent)}: export the site again.`);
  return { manifest, files, posts };
}

/** The site checks every field. Here a record only has to be one. */
function finding<K extends Kind>(kind: K, place: string, record: unknown): Found<K> & Finding {
  if (typeof (record as { source?: unknown } | null)?.source !== "string")
    throw damaged(place, new Error("it has no source"));
  return { kind, place, record } as Found<K> & Finding;
}

async function* listed<K extends List>({ files, manifest }: Contents, list: K): AsyncGenerator<Found<K> & Finding> {
  const file = files.get(listFile(list));
  let count = 0;
  for await (const { record, place } of file ? recordsIn(file) : []) {
    count++;
    yield finding(list, place, record);
  }
  if (count < (manifest.counts[list] ?? 0))
    throw damaged(listFile(list), new Error(`it holds ${count} of ${manifest.counts[list]} records`));
}

async function* uploads(
  contents: Contents,
  list: "media" | "files",
  isWanted = (_path: string): boolean => true,
): AsyncGenerator<Finding> {
  for await (const upload of listed(contents, list)) {
    const { source } = upload.record;
    const file = contents.files.get(uploadFile(source));
    const open = async (spool: Spool): Promise<Blob> => {
      if (!file) throw new Failure("The export does not hold its file.");
      return spool.keep(file.open()).catch((error: unknown) => Promise.reject(damaged(file.name, error)));
    };
    if (isWanted(source)) yield { ...upload, place: source, open };
  }
}

/** Each record travels with its zip. */
async function* themes(contents: Contents): AsyncGenerator<Finding> {
  for await (const theme of listed(contents, "themes")) {
    const place = themeFile(String((theme.record as { name?: unknown }).name));
    const file = contents.files.get(place);
    try {
      if (!file) throw new Failure("The export does not hold its file.");
      const record = { ...theme.record, zip: (await wholeFile(file)).toString("base64") };
      yield { ...theme, place, record };
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      yield skipped("Themes", place, error.message, true);
    }
  }
}

async function postIn(file: ArchivedFile): Promise<Finding> {
  try {
    return finding("posts", file.name, readPostFile((await wholeFile(file)).toString()));
  } catch (error) {
    const { message } = error instanceof Failure ? error : damaged("The file", error);
    return skipped("Posts", file.name, message, true);
  }
}

async function* findings(archive: Archive, contents: Contents): AsyncGenerator<Finding> {
  const avatars = new Set<unknown>();
  for await (const { record } of listed(contents, "people")) avatars.add(record.avatar);
  // People name their pictures, and the other images name who uploaded them.
  yield* uploads(contents, "media", (path) => avatars.has(path));
  yield* listed(contents, "people");
  yield* uploads(contents, "media", (path) => !avatars.has(path));
  for (const kind of KINDS.slice(KINDS.indexOf("people") + 1)) {
    if (kind === "themes") yield* themes(contents);
    else if (kind === "files") yield* uploads(contents, kind);
    else yield* kind === "posts" ? postsIn(archive, contents) : listed(contents, kind);
  }
}

async function* postsIn(archive: Archive, { posts, manifest }: Contents): AsyncGenerator<Finding> {
  for await (const file of archive.files()) if (POST_FILE.test(ownName(file))) yield await postIn(file);
  for (let lost = posts; lost < (manifest.counts.posts ?? 0); lost++) {
    yield skipped("Posts", "posts/", `${MANIFEST} counts a post whose file is missing.`, true);
  }
}

export async function* readExport(path: string): AsyncGenerator<Finding> {
  await using archive = await openArchive(path);
  const contents = await contentsOf(archive, path);
  const total = Object.values(contents.manifest.counts).reduce((sum, count) => sum + count, 0);
  let done = 0;
  for await (const found of findings(archive, contents)) {
    yield found;
    yield { kind: "progress", share: ++done / total };
  }
}
