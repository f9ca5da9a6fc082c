import { CsvError, csvRecords } from "../../src/core/text/csv.ts";
import type { ReadOptions, Source } from "../entry.ts";
import { Failure, Question } from "../failure.ts";
import { type Folder, filesIn, type SourceFile } from "../files/folder.ts";
import { readWhole } from "../text-stream.ts";

/** Blogs of one name share a folder, as `feed.atom` and `feed(1).atom`. */
const FEED = /(?:^|\/)feed(\(\d+\))?\.atom$/i;

export interface BlogFiles {
  name: string;
  feed: SourceFile;
  settings?: SourceFile;
  album?: Folder;
}

const settingsBeside = (feed: SourceFile, folder: Folder): SourceFile | undefined =>
  folder.file(`settings${FEED.exec(feed.path)?.[1] ?? ""}.csv`);

/** Takeout holds every blog of an account. Its folder Comments, with what the account wrote on any blog, is not read. */
export function filesOfBlog({ folder, files: [feed] }: Source, { blog: wanted }: ReadOptions): BlogFiles {
  // The settings say whether the blog was private, so they are looked for even beside a file that was given alone.
  if (feed) return { name: feed.name, feed, settings: FEED.test(feed.path) ? settingsBeside(feed, folder) : undefined };
  const blogs = folder.list("Blogs").flatMap(({ name }) => {
    const own = folder.folder(`Blogs/${name}`);
    return (own ? filesIn(own) : [])
      .filter(({ path }) => FEED.test(path))
      .map((file) => ({
        name: name + (FEED.exec(file.path)?.[1] ?? ""),
        feed: file,
        settings: own && settingsBeside(file, own),
        album: folder.folder(`Albums/${name}`),
      }));
  });
  const comparable = (name: string): string => name.normalize().trim().toLowerCase();
  const [chosen, other] = wanted ? blogs.filter(({ name }) => comparable(name) === comparable(wanted)) : blogs;
  if (chosen && !other) return chosen;
  const choices = blogs
    .map(({ name }) => name)
    .sort()
    .map((name) => ({ value: name, label: name }));
  const trouble = wanted ? `This export has no blog called "${wanted}".` : `This export holds ${blogs.length} blogs.`;
  throw new Question("blog", `${trouble} Choose one.`, choices);
}

/** By Blogger's names in lower case, such as `blog_read_access_mode`. */
export async function readSettings(file: SourceFile): Promise<[string, string][]> {
  try {
    return Object.entries(csvRecords((await readWhole(file)).text)[0] ?? {});
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new Failure(`${file.name}, which says whether the blog was private, is damaged: ${error.message}`);
  }
}
