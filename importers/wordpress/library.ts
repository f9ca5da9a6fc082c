import type { Finding } from "../entry.ts";
import { skipped } from "../entry.ts";
import { plainLine } from "../plain-text.ts";
import { isFile } from "../uploads/urls.ts";
import type { Blog } from "./blog.ts";
import { itemTime } from "./dates.ts";
import { type Item, meta, placeOf } from "./item.ts";
import { detached, field } from "./xml.ts";

/** Some hosts serve images from addresses without an ending. */
const OTHER_FILE = /\.(?!(?:jpe?g|jpe|jfif|png|gif|webp|avif|hei[cf])(?:\?|$))[a-z\d]{2,5}(?:\?[^/]*)?$/i;

export interface OldFile {
  id: string;
  parent: string;
  order: number;
  url: string;
  link: string;
  name: string;
  alt: string;
  caption: string;
  createdAt?: string;
}

const isImage = ({ url }: OldFile): boolean => url !== "" && !OTHER_FILE.test(url);

/** The old media library. Posts refer to it by id, often before the export lists the file. */
export class Library {
  readonly #files: OldFile[] = [];
  readonly #byId = new Map<string, OldFile>();
  readonly #byParent = new Map<string, OldFile[]>();

  add(item: Item): void {
    const { element, id, parent } = item;
    const file = detached({
      id,
      parent,
      order: Number(field(element, "wp:menu_order")) || 0,
      url: field(element, "wp:attachment_url") || field(element, "guid"),
      link: field(element, "link"),
      name: placeOf(item),
      alt: plainLine(meta(item, "_wp_attachment_image_alt")),
      caption: plainLine(field(element, "excerpt:encoded")),
      createdAt: itemTime(element),
    });
    this.#files.push(file);
    if (id && !this.#byId.has(id)) this.#byId.set(file.id, file);
    if (parent && !this.#byParent.get(parent)?.push(file)) this.#byParent.set(file.parent, [file]);
  }

  image(id: string): OldFile | undefined {
    const file = this.#byId.get(id);
    return file && isImage(file) ? file : undefined;
  }

  /** The recordings or documents with these ids, or else those that were uploaded to the post. */
  files(ids: string[], postId: string): OldFile[] {
    const files = ids.length > 0 ? ids.flatMap((id) => this.#byId.get(id) ?? []) : this.#byParent.get(postId);
    return files?.filter(({ url }) => isFile(url)) ?? [];
  }

  imagesOf(postId: string): OldFile[] {
    const images = this.#byParent.get(postId)?.filter(isImage) ?? [];
    return images.sort((a, b) => a.order - b.order || Number(a.id) - Number(b.id));
  }

  /** Hosted blogs keep their files on another host. */
  origins(): Set<string> {
    const origins = new Set(this.#files.values().map(({ url }) => URL.parse(url)?.origin ?? ""));
    return new Set(origins.values().filter((origin) => origin.startsWith("http")));
  }

  /** The page of an image was as private as its post, so `hiddenIds` get no redirect that would show it. */
  *findings(blog: Blog, hiddenIds: Set<string>): Generator<Finding> {
    const seen = new Set<string>();
    for (const file of this.#files) {
      const { id, url, link, name, alt, caption, createdAt } = file;
      if (!url) yield skipped("Media", name, "The export gives no address for it.");
      else if (!isImage(file) && !isFile(url))
        yield skipped("Media", url, "Flyleaf does not store this type of file. Links still lead to the old site.");
      else if (seen.has(url)) yield skipped("Media", url, "The export lists the same file twice.");
      else {
        const pages = hiddenIds.has(file.parent) ? [] : [blog.pathOf(link), id && `/?attachment_id=${id}`];
        const aliases = [...new Set(pages)].filter((page): page is string => Boolean(page) && page !== "/");
        const record = { source: url, name, createdAt, aliases };
        if (isFile(url)) yield { kind: "files", place: url, record };
        else yield { kind: "media", place: url, record: { ...record, alt, caption } };
      }
      seen.add(url);
    }
  }
}
