import { basename } from "pathe";
import { percentDecoded } from "../../src/features/redirects/source.ts";
import { type Folder, filesIn, type SourceFile } from "../files/folder.ts";

const UPLOAD =
  /(?<=\s(?:src|href)=(["']))(?:https?:)?\/\/((?:\d\.bp\.blogspot|bp\d\.blogger|(?:blogger|lh\d)\.googleusercontent|lh\d\.ggpht)\.com\/(?:(?!\1)[^<>]){1,2000})(?=\1)/gi;
/** Google's hosts take the size as the last folder, as in `/s320/` and `/w400-h300/`, or after an equals sign. */
const SIZE = /(?<=\/)[swh]\d+(?:-[\w-]+)?(?=\/[^/]*$)|(?<==)[swh]\d+(?:-[\w-]+)?$/;

/** Points every image that was uploaded to Blogger, and every link to one, at its full size. */
export function withFullSizeImages(html: string): string {
  return html.replace(UPLOAD, (_, _quote, place: string) => `https://${place.replace(SIZE, "s0")}`);
}

/** Blogger encodes a name in its address up to twice, and spells a space as a plus sign. */
function fileNameIn(url: string): string {
  const name = url.slice(url.lastIndexOf("/") + 1).replaceAll("&amp;", "&");
  return comparable(percentDecoded(percentDecoded(name)));
}

const comparable = (name: string): string => name.replaceAll("+", " ").normalize().toLowerCase();

/**
 * The pictures that Takeout brings along. Nothing but its name ties one to a post, so it is used only if no other
 * picture has that name, in the album or in the posts. The rest are fetched.
 */
export class Album {
  readonly #files = new Map<string, SourceFile>();
  readonly #shared = new Set<string>();
  readonly #urls = new Map<string, string>();

  constructor(folder: Folder | undefined) {
    for (const file of folder ? filesIn(folder) : []) {
      const name = comparable(basename(file.path));
      this.#files.set(name, file);
      // Takeout numbers the namesakes of "a.jpg" as "a(1).jpg".
      const namesake = name.replace(/\(\d+\)(?=\.\w+$)/, "");
      if (namesake !== name) this.#shared.add(namesake);
    }
  }

  /** Every post is shown to it before any picture is asked for. */
  meet(html: string): void {
    if (this.#files.size === 0) return;
    for (const [url] of withFullSizeImages(html).matchAll(UPLOAD)) {
      const name = fileNameIn(url);
      // One picture is served by several numbered hosts.
      const path = url.replace(/^https:\/\/[^/]+/, "");
      if ((this.#urls.get(name) ?? path) !== path) this.#shared.add(name);
      else if (this.#files.has(name)) this.#urls.set(structuredClone(name), structuredClone(path));
    }
  }

  fileOf = (url: string): SourceFile | undefined => {
    const name = fileNameIn(url);
    const isUpload = this.#urls.get(name) === url.replace(/^https:\/\/[^/]+/, "");
    return isUpload && !this.#shared.has(name) ? this.#files.get(name) : undefined;
  };
}
