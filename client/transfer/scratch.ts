// Firefox and Safari let no page write to the owner's folders. There the zip is built in the storage that the browser
// keeps for this site, which is on disk too, and then handed over as a download.

const PREFIX = "export-";
const BLOB_BYTES = 8 * 2 ** 20;

/** Long enough for the browser to copy it to the downloads folder. */
export const SCRATCH_KEPT_MS = 15 * 60_000;

export interface Scratch {
  writable: WritableStream<Uint8Array<ArrayBuffer>>;
  /** Once it has been closed. */
  read(): Promise<Blob>;
  discard(): Promise<void>;
}

/** Only a worker has these, and in Safari before version 26 nothing else can write. */
interface SyncHandle {
  write(bytes: Uint8Array): number;
  close(): void;
}

export function openScratch(): Promise<Scratch> {
  return scratchFile().catch(scratchBlobs);
}

async function scratchFile(): Promise<Scratch> {
  const folder = await navigator.storage.getDirectory();
  const name = PREFIX + crypto.randomUUID();
  const file = await folder.getFileHandle(name, { create: true });
  const handle = await (file as unknown as { createSyncAccessHandle(): Promise<SyncHandle> }).createSyncAccessHandle();
  return {
    writable: new WritableStream({
      write(chunk) {
        if (handle.write(chunk) < chunk.length) throw new DOMException("It is full.", "QuotaExceededError");
      },
      close: () => handle.close(),
    }),
    read: () => file.getFile(),
    async discard() {
      handle.close();
      await folder.removeEntry(name);
    },
  };
}

/** For a private window, which may have no such storage. A browser can move Blobs to disk, as it cannot arrays. */
function scratchBlobs(): Scratch {
  const blobs: Blob[] = [];
  const waiting: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  const flush = (): void => {
    blobs.push(new Blob(waiting.splice(0)));
    size = 0;
  };
  return {
    writable: new WritableStream({
      write(chunk) {
        waiting.push(chunk.slice());
        size += chunk.length;
        if (size >= BLOB_BYTES) flush();
      },
      close: flush,
    }),
    read: async () => new Blob(blobs, { type: "application/zip" }),
    discard: async () => undefined,
  };
}

/** An export holds private things, so no copy stays behind. */
export async function clearScratchFiles(): Promise<void> {
  try {
    const folder = await navigator.storage.getDirectory();
    for await (const [name, handle] of folder.entries()) {
      if (!name.startsWith(PREFIX) || handle.kind !== "file") continue;
      if ((await handle.getFile()).lastModified <= Date.now() - SCRATCH_KEPT_MS) await folder.removeEntry(name);
    }
  } catch {
    // There is no such storage, or another tab is writing to it. The next visit tries again.
  }
}
