import { basename } from "pathe";
import { CsvError, csvRows } from "../../src/core/text/csv.ts";
import { Failure } from "../failure.ts";
import { type Folder, filesIn, type SourceFile } from "../files/folder.ts";
import { readWhole } from "../text-stream.ts";

const COLUMNS = ["post_id", "post_date", "is_published", "audience", "title"];
const LIST = /^email_list(?:\.([\w-]+))?.*\.csv$/i;
/** The addresses that Substack itself writes into a post: of its subscription form, and of its images' viewer. */
const OWN_HOST =
  /(?:"|&quot;)(?:url|internalRedirect)(?:"|&quot;): ?(?:"|&quot;)https:\/\/([\w.-]+)\/(?:subscribe|i\/\d+)\?/g;
/** Enough posts to find the address in, if any has it. */
const POSTS_TO_SAMPLE = 30;

/** A row of posts.csv, by the names of its columns, and the two halves of its `post_id`. */
export type PostRow = Record<string, string | undefined> & { id: string; slug: string };

export const isPublished = (row: PostRow): boolean => /^(?:true|1|yes)$/i.test(row.is_published ?? "");

export const isForEveryone = (row: PostRow): boolean => row.audience?.toLowerCase() === "everyone";

export const listsIn = (folder: Folder): SourceFile[] =>
  filesIn(folder).filter(({ path }) => LIST.test(basename(path)));

/** All of an export but the posts' text. Beside the posts lie logs of who got and opened each, which are never read. */
export class Publication {
  readonly rows: PostRow[];
  /** By the number that starts their names. */
  readonly files: Map<string, SourceFile>;
  /** The export does not state its address, so these are gathered from its posts. The likeliest is first. */
  hosts: string[] = [];
  readonly #publicSlugs: Set<string>;

  private constructor(rows: PostRow[], files: SourceFile[]) {
    this.rows = rows;
    this.files = new Map(files.map((file) => [basename(file.path).split(".")[0] ?? "", file]));
    this.#publicSlugs = new Set(rows.filter((row) => isPublished(row) && isForEveryone(row)).map(({ slug }) => slug));
  }

  static async survey(folder: Folder, index: SourceFile): Promise<Publication> {
    const files = filesIn(folder, "posts").filter(({ path }) => /\.html$/i.test(path));
    const publication = new Publication(await rowsOf(index), files);
    const named = listsIn(folder).flatMap(({ path }) => LIST.exec(basename(path))?.[1] ?? []);
    const hosts = [await commonestHost(files.slice(-POSTS_TO_SAMPLE)), ...named.map((name) => `${name}.substack.com`)];
    publication.hosts = [...new Set(hosts.filter((host) => host !== undefined))];
    return publication;
  }

  /** A link to one of its public posts starts at the root. */
  relink = (href: string): string => {
    const url = URL.parse(href.replace(/^https:\/\/open\.substack\.com\/pub\/([\w-]+)/, "https://$1.substack.com"));
    const [, slug = ""] = /^\/p\/([^/]+)\/?$/.exec(url?.pathname ?? "") ?? [];
    return url && this.hosts.includes(url.host) && this.#publicSlugs.has(slug) ? `/p/${slug}${url.hash}` : href;
  };
}

async function commonestHost(files: SourceFile[]): Promise<string | undefined> {
  const counts = new Map<string, number>();
  for (const file of files) {
    // A file that cannot be read is reported when its turn comes.
    const { text } = await readWhole(file).catch(() => ({ text: "" }));
    for (const [, host = ""] of text.matchAll(OWN_HOST)) counts.set(host, (counts.get(host) ?? 0) + 1);
  }
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}

async function rowsOf(index: SourceFile): Promise<PostRow[]> {
  const damaged = (cause: string): Failure =>
    new Failure(`${index.name} is cut off or damaged: ${cause} Export it from Substack again.`);
  try {
    const [header, ...rows] = csvRows((await readWhole(index)).text);
    const names = header?.cells.map((name) => name.trim().toLowerCase()) ?? [];
    const lacking = COLUMNS.find((name) => !names.includes(name));
    if (lacking) throw damaged(`it has no column "${lacking}".`);
    // A spreadsheet may leave out the empty cells at a row's end, but never those up to the title.
    const least = Math.max(...COLUMNS.map((name) => names.indexOf(name))) + 1;
    return rows.map(({ number, cells }) => {
      if (cells.length < least) throw damaged(`row ${number} has only ${cells.length} of its ${names.length} cells.`);
      const row = Object.fromEntries(names.map((name, column) => [name, cells[column]?.trim()]));
      const [id = "", ...slug] = (row.post_id ?? "").split(".");
      return { ...row, id, slug: slug.join(".") };
    });
  } catch (error) {
    throw error instanceof CsvError ? damaged(error.message) : error;
  }
}
