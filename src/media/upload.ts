import type { Media } from "../../drizzle/media.ts";
import type { App } from "../platform/app.ts";
import { unavailable } from "../platform/errors.ts";

export async function storeImage(
  _app: App,
  _uploader: { id: number },
  _file: File,
  _details: { alt?: string; caption?: string } = {},
): Promise<Media> {
  throw unavailable("Images cannot be stored yet.");
}
