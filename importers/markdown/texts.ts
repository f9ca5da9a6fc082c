import type { Decoded } from "../decode.ts";
import { Failure } from "../failure.ts";
import type { Folder, SourceFile } from "../files/folder.ts";
import { readWhole } from "../text-stream.ts";

const MAX_FILE_BYTES = 8_000_000;
const MAX_KEPT_BYTES = 16_000_000;

export async function readFile(file: SourceFile): Promise<Decoded> {
  if (file.size > MAX_FILE_BYTES) throw new Failure("It is too large: a body may be 1 MB.");
  return readWhole(file);
}

class NotLoaded {
  readonly file: SourceFile;

  constructor(file: SourceFile) {
    this.file = file;
  }
}

/**
 * The text of the files that a site's configuration and posts call for. Which ones they are shows only in the middle of
 * a conversion, which cannot wait for a zip or a browser. So `read` breaks the work off, and `whenLoaded` loads the file
 * and starts the work again.
 */
export class Texts {
  readonly folder: Folder;
  readonly #loaded = new Map<string, string | Failure>();
  #keptBytes = 0;

  constructor(folder: Folder) {
    this.folder = folder;
  }

  /** `work` may run several times, so it must change nothing before its last `read`. */
  async whenLoaded<Result>(work: () => Result): Promise<Result> {
    if (this.#keptBytes > MAX_KEPT_BYTES) {
      this.#loaded.clear();
      this.#keptBytes = 0;
    }
    for (;;) {
      try {
        return work();
      } catch (error) {
        if (!(error instanceof NotLoaded)) throw error;
        await this.#load(error.file);
      }
    }
  }

  /** Only within `whenLoaded`. Undefined where there is no such file, and a `Failure` where it is too large or not text. */
  read(path: string): string | Failure | undefined {
    const file = this.folder.file(path);
    if (!file) return;
    const loaded = this.#loaded.get(file.path);
    if (loaded === undefined) throw new NotLoaded(file);
    return loaded;
  }

  /** The same, where a file that cannot be read is as good as none. */
  text(path: string): string | undefined {
    const text = this.read(path);
    return text instanceof Failure ? undefined : text;
  }

  async #load(file: SourceFile): Promise<void> {
    const read = await readFile(file).catch(asFailure);
    this.#loaded.set(file.path, read instanceof Failure ? read : read.text);
    this.#keptBytes += file.size;
  }
}

/** A `Failure` is the file's fault. Anything else is the program's, and goes on up. */
export function asFailure(error: unknown): Failure {
  if (error instanceof Failure) return error;
  throw error;
}
