import { eq } from "drizzle-orm";
import { files, type StoredFile } from "../../../drizzle/files.ts";
import { type Actor, authorize } from "../../core/access/permissions.ts";
import type { App } from "../../core/app.ts";
import { type Change, changeSite } from "../../core/change.ts";
import type { Database } from "../../core/database/index.ts";
import { found, invalid, Refusal, unavailable } from "../../core/errors.ts";
import { fileKey } from "../media/bucket.ts";
import { claimForUpload, endUploadClaim } from "../media/strays.ts";
import { cleanName } from "../media/upload.ts";
import { identify } from "./formats/identify.ts";
import { formatOf, MAX_FILE_BYTES } from "./formats/table.ts";
import { IncomingFile, tooLarge } from "./incoming.ts";
import { MultipartReader } from "./multipart.ts";

/** For all that a form holds beside its file. */
const MAX_TEXT_BYTES = 2 ** 18;
const MAX_FIELDS = 20;
/** A second is needed only if the same file is deleted meanwhile. */
const ATTEMPTS = 3;

export interface PostedFile {
  content: IncomingFile;
  name: string;
  /** The form's other fields. */
  values: Map<string, string>;
}

export async function uploadFile(app: App, user: Actor, request: Request): Promise<StoredFile> {
  authorize(user, "write own posts");
  return withPostedFile(app, request, (posted) => storeFile(app, posted, { uploaderId: user.id }, (_, file) => file));
}

/** Takes in the form's `file`, and clears its pieces away once `use` is done with it. */
export function withPostedFile<T>(app: App, request: Request, use: (posted: PostedFile) => Promise<T>): Promise<T> {
  const content = new IncomingFile(app);
  const outcome = readForm(request, content).then(use);
  // Deferred from the start, so that it also happens when the sender hangs up.
  app.defer(Promise.allSettled([outcome]).then(() => content.discard()));
  return outcome;
}

async function readForm(request: Request, content: IncomingFile): Promise<PostedFile> {
  const form = MultipartReader.of(request, { bytes: MAX_FILE_BYTES + MAX_TEXT_BYTES, refusal: tooLarge });
  const values = new Map<string, string>();
  let name: string | undefined;
  for (let count = 0, part = await form?.nextPart(); form && part; count++, part = await form.nextPart()) {
    if (count === MAX_FIELDS) throw new Refusal(413, `This form may have at most ${MAX_FIELDS} fields.`);
    if (part.fileName === undefined) values.set(part.field, await textOf(form.content()));
    else if (part.field === "file") {
      if (name !== undefined) throw invalid({ file: "Send one file at a time." });
      name = part.fileName;
      await content.receive(form.content()).catch(async (error: unknown) => {
        // Most clients read no answer until they have sent everything, and would see only a broken connection.
        if (error instanceof Refusal && error.status === 415) await form.skipContent();
        throw error;
      });
    }
  }
  if (!name && content.size === 0) throw invalid({ file: "Choose a file." });
  return { content, name: name ?? "", values };
}

async function textOf(chunks: AsyncIterable<Uint8Array>): Promise<string> {
  const kept: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > MAX_TEXT_BYTES) throw new Refusal(413, "A field is too long. Send the file with a file name.");
    kept.push(chunk);
  }
  return Buffer.concat(kept).toString();
}

async function fileWithHash(db: Database, hash: string): Promise<StoredFile | undefined> {
  const [file] = await db.select().from(files).where(eq(files.hash, hash));
  return file;
}

/**
 * Stores the file, adds it to the library, and runs `use` as part of that change. It checks no permission. A file that
 * is already there stays as it is, under its first name.
 */
export async function storeFile<T extends object>(
  app: App,
  { content, name }: Omit<PostedFile, "values">,
  { uploaderId, createdAt }: { uploaderId: number; createdAt?: number },
  use: (change: Change, file: StoredFile) => T | Promise<T>,
): Promise<T> {
  const facts = await identify(content);
  const { hash, size } = content;
  const row = { ...facts, hash, bytes: size, name: cleanName(name) || `file.${facts.extension}`, uploaderId };

  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const claim = await claimForUpload(app, hash);
    await content.storeAs(fileKey(hash), formatOf(facts.extension).type);
    const result = await changeSite(app, async (change) => {
      const { tx, now } = change;
      const isStored = await endUploadClaim(tx, hash, claim);
      const known = await fileWithHash(tx, hash);
      if (known) return use(change, known);
      if (!isStored) return undefined;
      await tx.insert(files).values({ ...row, createdAt: createdAt ?? now });
      const file = found(await fileWithHash(tx, hash), "file");
      change.record({ type: "file.added", id: file.id });
      return use(change, file);
    });
    if (result) return result;
  }
  throw unavailable("This file was deleted while it was being stored. Please upload it again.");
}
