import { Failure } from "../failure.ts";
import { readUpTo } from "../read-up-to.ts";
import type { ArchivedFile } from "./archive.ts";

/** Above any theme or record that a site can hold. It bounds what a crafted zip can unpack to. */
const MAX_BYTES = 32 * 2 ** 20;

const tooLarge = (): Error => new Error("it is larger than anything that a site exports");

export function damaged(place: string, error: unknown): Failure {
  return new Failure(`${place} in the export is damaged: ${(error as Error).message.replace(/[.:]?(\n.*)?$/s, "")}.`);
}

export async function wholeFile(file: ArchivedFile): Promise<Buffer<ArrayBuffer>> {
  try {
    return await readUpTo(file.open(), MAX_BYTES, tooLarge);
  } catch (error) {
    throw damaged(file.name, error);
  }
}

/** The records of a file with one on each line. */
export async function* recordsIn(file: ArchivedFile): AsyncGenerator<{ record: unknown; place: string }> {
  const decoder = new TextDecoder();
  let [rest, number] = ["", 0];
  function* parsed(lines: string[]): Generator<{ record: unknown; place: string }> {
    for (const line of lines) {
      number++;
      if (line.trim()) yield { record: JSON.parse(line), place: `${file.name}, line ${number}` };
    }
  }
  try {
    for await (const chunk of file.open()) {
      const lines = (rest + decoder.decode(chunk, { stream: true })).split("\n");
      rest = lines.pop() ?? "";
      if (rest.length > MAX_BYTES) throw tooLarge();
      yield* parsed(lines);
    }
    yield* parsed([rest]);
  } catch (error) {
    throw damaged(`${file.name}, near line ${number},`, error);
  }
}
