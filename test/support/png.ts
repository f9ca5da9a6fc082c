import { crc32, deflateSync } from "node:zlib";

export const join = (...parts) => new Uint8Array(Buffer.concat(parts.map((part) => Buffer.from(part, "latin1"))));
export const bigEndian = (number) => [24, 16, 8, 0].map((shift) => (number >>> shift) & 255);

export function chunk(type, content) {
  const body = join(type, content);
  return join(bigEndian(body.length - 4), body, bigEndian(crc32(body)));
}

export const pngHeader = (width, height) =>
  join("\x89PNG\r\n\x1a\n", chunk("IHDR", [...bigEndian(width), ...bigEndian(height), 8, 6, 0, 0, 0]));

/** `colourAt(x, y)` gives red, green, blue and perhaps alpha. `chunks` go in before the pixels. */
export function png(width, height, colourAt = () => [200, 60, 40], ...chunks) {
  const stride = 1 + width * 4;
  const rows = new Uint8Array(height * stride);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) rows.set([...colourAt(x, y), 255].slice(0, 4), y * stride + 1 + x * 4);
  }
  return join(pngHeader(width, height), ...chunks, chunk("IDAT", deflateSync(rows)), chunk("IEND", []));
}
