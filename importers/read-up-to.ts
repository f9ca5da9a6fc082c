/** All of a stream's bytes. It stops reading, and throws `tooLarge`, as soon as they pass the limit. */
export async function readUpTo(
  stream: AsyncIterable<Uint8Array> | Uint8Array[],
  limit: number,
  tooLarge: () => Error,
): Promise<Buffer<ArrayBuffer>> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    if (size > limit) throw tooLarge();
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
