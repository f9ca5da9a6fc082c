import { Failure } from "../failure.ts";
import type { SourceFile } from "../files/folder.ts";
import { type Bytes, chunksOf } from "../files/streams.ts";

/** Above any theme or record that a site can hold. It bounds what is held in memory at once. */
const MAX_BYTES = 32 * 2 ** 20;

const tooLarge = (): Error => new Error("it is larger than anything that a site exports");

export function damaged(place: string, error: unknown): Failure {
  return new Failure(`${place} in the export is damaged: ${(error as Error).message.replace(/[.:]?(\n.*)?$/s, "")}.`);
}

export async function wholeFile(file: SourceFile, place: string): Promise<Bytes> {
  if (file.size > MAX_BYTES) throw damaged(place, tooLarge());
  return file.bytes();
}

export async function wholeText(file: SourceFile, place: string): Promise<string> {
  return new TextDecoder().decode(await wholeFile(file, place));
}

/** Node 24 has no `toBase64` yet. */
export function base64(bytes: Bytes): string {
  const pieces: string[] = [];
  for (let at = 0; at < bytes.length; at += 2 ** 13)
    pieces.push(String.fromCharCode(...bytes.subarray(at, at + 2 ** 13)));
  return btoa(pieces.join(""));
}

/** The records of a file with one on each line. */
export async function* recordsIn(file: SourceFile, name: string): AsyncGenerator<{ record: unknown; place: string }> {
  const decoder = new TextDecoder();
  let [rest, number] = ["", 0];
  function* parsed(lines: string[]): Generator<{ record: unknown; place: string }> {
    for (const line of lines) {
      number++;
      if (line.trim()) yield { record: JSON.parse(line), place: `${name}, line ${number}` };
    }
  }
  try {
    for await (const chunk of chunksOf(file.stream())) {
      const lines = (rest + decoder.decode(chunk, { stream: true })).split("\n");
      rest = lines.pop() ?? "";
      if (rest.length > MAX_BYTES) throw tooLarge();
      yield* parsed(lines);
    }
    yield* parsed([rest]);
  } catch (error) {
    throw error instanceof Failure ? error : damaged(`${name}, near line ${number},`, error);
  }
}
