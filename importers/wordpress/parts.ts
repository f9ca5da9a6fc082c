import type { SourceFile } from "../files/folder.ts";
import { headOf } from "../text-stream.ts";
import { detached, field, readChannel, type XmlElement } from "./xml.ts";

// WordPress.com and WP-CLI split a large export into several files, each with the blog's own details again.

const HOME = /<wp:base_blog_url>(?:<!\[CDATA\[)?\s*(?:https?:\/\/)?(?:www\.)?([^<\]\s]*)/i;
const inOrder = new Intl.Collator("en", { numeric: true });

/** The files of each blog, with part 2 before part 10. */
export async function partsByBlog(files: SourceFile[]): Promise<SourceFile[][]> {
  const blogs = new Map<string | undefined, SourceFile[]>();
  for (const file of files.toSorted((a, b) => inOrder.compare(a.path, b.path))) {
    const home = HOME.exec(await headOf(file))?.[1]?.replace(/\/$/, "");
    blogs.set(home, [...(blogs.get(home) ?? []), file]);
  }
  return [...blogs.values()];
}

interface Piece {
  elements: XmlElement[];
  /** Of all the parts together. */
  share: number;
}

/** Reads the parts as one channel. An item that an earlier part held too is given only once. */
export async function* readParts(files: SourceFile[]): AsyncGenerator<Piece> {
  const total = files.reduce((sum, { size }) => sum + size, 0);
  const holders = new Map<string, SourceFile>();
  function isNew(element: XmlElement, file: SourceFile): boolean {
    const id = element.name === "item" && field(element, "wp:post_id");
    if (!id) return true;
    const key = `${id} ${field(element, "guid")}`;
    if (!holders.has(key)) holders.set(detached(key), file);
    return holders.get(key) === file;
  }
  let done = 0;
  for (const file of files) {
    for await (const { elements, share } of readChannel(file)) {
      const fresh = files.length > 1 ? elements.filter((element) => isNew(element, file)) : elements;
      yield { elements: fresh, share: (done + share * file.size) / total };
    }
    done += file.size;
  }
}
