import { basename } from "pathe";
import type { Finding, Reader } from "../entry.ts";
import { Failure } from "../failure.ts";
import type { SourceFile } from "../files/folder.ts";
import { renumber, Slugs, type Wish } from "../slugs.ts";
import { convertBody } from "./body/index.ts";
import { isProjectFile } from "./file-kinds.ts";
import { type Document, readDocument } from "./front-matter.ts";
import { uploadInFolder } from "./images.ts";
import { type Heading, Links } from "./links.ts";
import { locate } from "./locate.ts";
import { isHome, isPlaced, type Location } from "./location.ts";
import { MathsSurvey } from "./maths-survey.ts";
import { SiteMenu } from "./menu.ts";
import { dateOf, toEntry } from "./post.ts";
import { Surroundings } from "./surroundings.ts";
import { asFailure, Texts } from "./texts.ts";
import { Tree } from "./tree.ts";
import { skippedFile, walk } from "./walk.ts";

/** Pages that a theme fills, by their layout, and the page that does the same here. */
const BUILT_IN: [RegExp, string][] = [
  [/^(?:archives?|posts|tags|categories)$/, "/archive"],
  [/^search$/, "/search"],
  [/^home$/, "/"],
];

const LOOP = /\{%-?\s*for\s|\{\{-?\s*range\s/;

interface Reading {
  links: Links;
  tree: Tree;
  permalink?: string;
  menu: SiteMenu;
  surroundings: Surroundings;
}

/** Reads a static site's project, any folder of Markdown files, or one such file. */
export const readMarkdown: Reader = async function* ({ folder, files: [only] }, { permalink } = {}) {
  const texts = new Texts(folder);
  const found = only ? [locate(only.path, texts)] : await Array.fromAsync(walk(folder.root, texts));
  const files = found.filter((each) => "path" in each);
  const sites = [
    ...new Map(files.flatMap(({ site }) => (site ? [[site.project.folder, site] as const] : []))).values(),
  ];
  const urls = sites.filter(({ origin }) => origin).map(({ origin, basePath }) => origin + basePath);
  if (urls.length > 0) yield { kind: "site", urls };

  const reading = startReading(files, await linksAmong(files, permalink), permalink);
  const maths = new MathsSurvey();
  for (const [index, each] of found.entries()) {
    try {
      yield* "path" in each ? await findingsIn(each, await documentAt(each), reading, maths) : [each];
    } catch (error) {
      yield skippedFile(each.place, asFailure(error).message, true);
    }
    yield { kind: "progress", share: (index + 1) / found.length };
  }
  yield* reading.surroundings.redirects();
  yield* reading.menu.findings(sites);
};

function startReading(files: Location[], links: Links, permalink?: string): Reading {
  return { links, permalink, tree: new Tree(files), menu: new SiteMenu(links), surroundings: new Surroundings() };
}

/**
 * A first reading, to learn what each file is called, and which want another's slug. Its faults are met again, and
 * reported, in the second.
 */
async function linksAmong(files: Location[], permalink?: string): Promise<Links> {
  const reading = startReading(files, new Links(files), permalink);
  const headings = new Map<string, Heading>();
  const wishes = new Map<string, Wish>();
  for (const file of files) {
    try {
      const document = await documentAt(file);
      // A copy, since a piece of a string keeps the whole file in memory.
      headings.set(
        file.path,
        structuredClone({ title: document.fields.text("title"), slug: document.fields.text("slug") }),
      );
      for (const found of await findingsIn(file, document, reading)) {
        if (found.kind !== "posts") continue;
        const { slug, title, status, aliases } = found.record;
        wishes.set(file.path, { slug, title, isPublic: status === "published", urls: aliases });
      }
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
    }
  }
  const slugs = new Slugs();
  for (const wish of wishes.values()) slugs.note(wish);
  const substitutes = new Map<string, string>();
  for (const [path, wish] of wishes) {
    const substitute = slugs.substitute(wish);
    if (substitute) substitutes.set(path, substitute);
  }
  return new Links(files, headings, substitutes);
}

async function documentAt({ path, texts }: Location): Promise<Document> {
  const file = texts.folder.file(path);
  if (!file) throw new Failure("It could not be opened.");
  return readDocument(file);
}

/** Without `maths` the body is not converted, which the first reading has no need of. */
async function findingsIn(
  location: Location,
  document: Document,
  reading: Reading,
  maths?: MathsSurvey,
): Promise<Finding[]> {
  await maths?.survey(location);
  return location.texts.whenLoaded(() => [...readPost(location, document, reading, maths)]);
}

function* readPost(location: Location, document: Document, reading: Reading, maths?: MathsSurvey): Generator<Finding> {
  const { links, tree, menu, surroundings, permalink } = reading;
  const { path, place } = location;
  const { fields: own, body, warning } = document;
  if (location.isList) tree.addList(location, own);
  const fields = (isPlaced(location) && location.site.generator.complete?.(own, location, tree)) || own;
  if (own.isEmpty && !body.trim()) return yield skippedFile(place, "It is empty.");
  if (own.isEmpty && isProjectFile(basename(path)))
    return yield skippedFile(place, "It is a project file, not a post.");

  const isUndated = !dateOf(fields, location);
  if (isUndated && location.name === "404") return yield skippedFile(place, "It is the old site's error page.");
  const isTemplate = location.isHtml && isUndated && LOOP.test(body);
  const kinds = ["layout", "type"].map((name) => fields.text(name) ?? "");
  const target =
    body.trim() && !isTemplate ? undefined : BUILT_IN.find(([layout]) => kinds.some((kind) => layout.test(kind)))?.[1];
  if (target || ((!body.trim() || location.isHtml) && isHome(location))) {
    surroundings.replace(fields, location, target ?? "/");
    menu.meet(fields, location, { url: target ?? "/" });
    return yield skippedFile(place, `The old theme filled this page. ${target ?? "/"} takes its place.`);
  }
  if (isTemplate) return yield skippedFile(place, "It is a template, which the old site filled with a list.");
  const term = location.isList ? surroundings.describedTerm(fields, location, body) : undefined;
  if (term) return yield* term;
  if (location.isList && (!body.trim() || isHome(location) || !tree.standsAlone(location))) {
    menu.meet(fields, location, { url: isHome(location) ? "/" : "/archive" });
    return yield skippedFile(place, "It describes a list of posts, and is not one itself.");
  }

  const notes = new Set(warning ? [warning] : []);
  const record = toEntry(body, { fields, location, tree, notes, permalink });
  const context = { fields, location, links, notes, entry: record, date: dateOf(fields, location) };
  const converted = maths && convertBody(record.body, context, (text) => maths.of(fields, location, text));
  const original = converted && { body: converted.original, format: record.format };
  record.body = converted?.body ?? record.body;
  yield* surroundings.of(record, fields, location);
  menu.meet(fields, location, { post: record.source }, record);
  const fileOf = (url: string): SourceFile | undefined => uploadInFolder(url, location, record);
  yield renumber({ kind: "posts", place, record, notes: [...notes], original, fileOf }, links.substitutes.get(path));
}
