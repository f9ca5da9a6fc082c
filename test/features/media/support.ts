import { env } from "cloudflare:workers";
import { inflateSync } from "node:zlib";
import { join, png } from "../../support/png.ts";

export * from "../../support/png.ts";

export const holds = (bytes, text) => Buffer.from(bytes).includes(text, 0, "latin1");

/** A pixel's red tells how far across it is, and its green how far down. */
export const gradient = (width, height) => png(width, height, (x, y) => [(255 * x) / width, (255 * y) / height, 0]);

const FRAME = "!\xf9\x04\0\x0a\0\0\0,\0\0\0\0\x01\0\x01\0\0\x02\x02D\x01\0";

export const gif = (frames, extensions = "") =>
  join("GIF89a\x01\0\x01\0\x80\0\0\xff\0\0\0\0\xff", extensions, FRAME.repeat(frames), ";");

export async function converted(bytes, format) {
  const result = await env.IMAGES.input(new Blob([bytes]).stream()).output({ format: `image/${format}` });
  return result.response().bytes();
}

function paeth(left, up, corner) {
  const distance = (value) => Math.abs(left + up - corner - value);
  return [left, up, corner].reduce((best, value) => (distance(value) < distance(best) ? value : best));
}

/** Any image, as drawn. `at(0, 1)` is the colour of its bottom left corner. */
export async function pixels(image) {
  const file = Buffer.from(await converted(image, "png"));
  const [width, height, channels] = [file.readUInt32BE(16), file.readUInt32BE(20), file[25] === 6 ? 4 : 3];
  const parts = [];
  for (let at = 8; at < file.length; at += 12 + file.readUInt32BE(at)) {
    if (file.toString("latin1", at + 4, at + 8) === "IDAT")
      parts.push(file.subarray(at + 8, at + 8 + file.readUInt32BE(at)));
  }
  const data = inflateSync(Buffer.concat(parts));
  const stride = 1 + width * channels;
  for (let row = 0; row < data.length; row += stride) {
    for (let at = row + 1; data[row] > 0 && at < row + stride; at++) {
      const [left, corner] = at - row > channels ? [data[at - channels], data[at - channels - stride] ?? 0] : [0, 0];
      const up = data[at - stride] ?? 0;
      data[at] += [left, up, (left + up) >> 1, paeth(left, up, corner)][data[row] - 1];
    }
  }
  const at = (across, down) => {
    const start = Math.round(down * (height - 1)) * stride + 1 + Math.round(across * (width - 1)) * channels;
    return [...data.subarray(start, start + channels)];
  };
  return { width, height, at };
}

export function formWith(bytes, name = "heron.png", fields = {}) {
  const form = new FormData();
  form.set("file", new File([bytes], name, { type: "image/png" }));
  for (const [field, value] of Object.entries(fields)) form.set(field, value);
  return form;
}

let made = 0;

export const anotherImage = () => png(++made, 1);

export async function upload(person, bytes = anotherImage(), ...rest) {
  const image = await person.call("POST /media", formWith(bytes, ...rest));
  return { ...image, folder: image.path.replace(/\.\w+$/, "") };
}

export const storedKeys = async () =>
  (await env.MEDIA.list()).objects
    .filter(({ key }) => !/^(standby|backups)\//.test(key))
    .map(({ key }) => key.split("/").at(-1));

/** The real bucket, with some methods replaced. */
export const bucketWith = (methods) =>
  new Proxy({}, { get: (_, name) => methods[name] ?? env.MEDIA[name].bind(env.MEDIA) });

export const failing = () => Promise.reject(new Error("Internal error (10001)"));
