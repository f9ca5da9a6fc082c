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
import { type Finding, type Found, type Kind, type Reader, type Source, skipped } from "../entry.ts";
import { Failure } from "../failure.ts";
import { type Folder, isClutter, type SourceFile } from "../files/folder.ts";
import { parsedJson } from "../parsed-json.ts";
import { base64, damaged, recordsIn, wholeFile, wholeText } from "./files.ts";

interface Contents {
  manifest: Manifest;
  folder: Folder;
}

async function contentsOf({ name, folder }: Source): Promise<Contents> {
  const file = folder.file(MANIFEST);
  const manifest = file && (parsedJson(await wholeText(file, MANIFEST)) as Manifest | undefined);
  if (manifest?.format !== "flyleaf" || !manifest.counts)
    throw new Failure(`The ${MANIFEST} in ${name} is damaged: export the site again.`);
  if (manifest.version > FORMAT_VERSION) {
    throw new Failure(
      `${name} is in format ${manifest.version}, and this Flyleaf reads up to ${FORMAT_VERSION}: upgrade it first.`,
    );
  }
  // An earlier release's export lacks the kinds that were added since, and does not count them.
  const absent = LISTS.find((list) => list in manifest.counts && !folder.file(listFile(list)));
  if (absent) throw new Failure(`${name} lacks ${listFile(absent)}: export the site again.`);
  return { manifest, folder };
}

/** The site checks every field. Here a record only has to be one. */
function finding<K extends Kind>(kind: K, place: string, record: unknown): Found<K> & Finding {
  if (typeof (record as { source?: unknown } | null)?.source !== "string")
    throw damaged(place, new Error("it has no source"));
  return { kind, place, record } as Found<K> & Finding;
}

async function* listed<K extends List>({ folder, manifest }: Contents, list: K): AsyncGenerator<Found<K> & Finding> {
  const file = folder.file(listFile(list));
  let count = 0;
  for await (const { record, place } of file ? recordsIn(file, listFile(list)) : []) {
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
    const open = (): SourceFile => heldFile(contents, uploadFile(source));
    if (isWanted(source)) yield { ...upload, place: source, open };
  }
}

function heldFile({ folder }: Contents, path: string): SourceFile {
  const file = folder.file(path);
  if (!file) throw new Failure("The export does not hold its file.");
  return file;
}

/** Each record travels with its zip. */
async function* themes(contents: Contents): AsyncGenerator<Finding> {
  for await (const theme of listed(contents, "themes")) {
    const place = themeFile(String((theme.record as { name?: unknown }).name));
    try {
      const record = { ...theme.record, zip: base64(await wholeFile(heldFile(contents, place), place)) };
      yield { ...theme, place, record };
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      yield skipped("Themes", place, error.message, true);
    }
  }
}

async function postIn(contents: Contents, path: string): Promise<Finding> {
  try {
    return finding("posts", path, readPostFile(await wholeText(heldFile(contents, path), path)));
  } catch (error) {
    const { message } = error instanceof Failure ? error : damaged("The file", error);
    return skipped("Posts", path, message, true);
  }
}

async function* findings(contents: Contents): AsyncGenerator<Finding> {
  const avatars = new Set<unknown>();
  for await (const { record } of listed(contents, "people")) avatars.add(record.avatar);
  // People name their pictures, and the other images name who uploaded them.
  yield* uploads(contents, "media", (path) => avatars.has(path));
  yield* listed(contents, "people");
  yield* uploads(contents, "media", (path) => !avatars.has(path));
  for (const kind of KINDS.slice(KINDS.indexOf("people") + 1)) {
    if (kind === "themes") yield* themes(contents);
    else if (kind === "files") yield* uploads(contents, kind);
    else yield* kind === "posts" ? postsIn(contents) : listed(contents, kind);
  }
}

async function* postsIn(contents: Contents): AsyncGenerator<Finding> {
  const names = contents.folder
    .list("posts")
    .flatMap(({ name, kind }) => (kind === "file" && !isClutter(name) ? name : []));
  // A name starts with the post's id, which may outgrow its six digits.
  const paths = names
    .sort(new Intl.Collator("en", { numeric: true }).compare)
    .map((name) => `posts/${name}`)
    .filter((path) => POST_FILE.test(path));
  for (const path of paths) yield await postIn(contents, path);
  for (let lost = paths.length; lost < (contents.manifest.counts.posts ?? 0); lost++) {
    yield skipped("Posts", "posts/", `${MANIFEST} counts a post whose file is missing.`, true);
  }
}

export const readExport: Reader = async function* (source) {
  const contents = await contentsOf(source);
  const total = Object.values(contents.manifest.counts).reduce((sum, count) => sum + count, 0);
  let done = 0;
  for await (const found of findings(contents)) {
    yield found;
    yield { kind: "progress", share: ++done / total };
  }
};
