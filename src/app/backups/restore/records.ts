import type { App } from "../../../core/app.ts";
import { Refusal } from "../../../core/errors.ts";
import type { Kind } from "../../transfer/catalog.ts";
import { readPostFile } from "../../transfer/format.ts";
import type { Exported } from "../../transfer/kind.ts";
import { PART_GONE } from "../store.ts";
import { entryAt } from "../zip.ts";

export interface Stored {
  record: Exported;
  /** Where the next one starts. */
  end: number;
}

/** The records of one piece, from `offset` on. Each is parsed only when it is asked for. */
export async function recordsOf({ env }: App, kind: Kind, key: string, offset = 0): Promise<Generator<Stored>> {
  const object = await env.MEDIA.get(key);
  if (!object) throw new Refusal(422, PART_GONE);
  const bytes = Buffer.from(await object.arrayBuffer());
  return kind === "posts" ? postsIn(bytes, offset) : linesIn(bytes, offset);
}

function* postsIn(bytes: Buffer, offset: number): Generator<Stored> {
  for (let at = offset; at < bytes.length; ) {
    const { start, end } = entryAt(bytes, at);
    yield { record: readPostFile(bytes.toString("utf8", start, end)), end };
    at = end;
  }
}

function* linesIn(bytes: Buffer, offset: number): Generator<Stored> {
  for (let at = offset; at < bytes.length; ) {
    const end = bytes.indexOf("\n", at) + 1 || bytes.length;
    yield { record: JSON.parse(bytes.toString("utf8", at, end)), end };
    at = end;
  }
}
