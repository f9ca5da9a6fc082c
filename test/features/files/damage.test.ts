import * as fc from "fast-check";
import { expect, it } from "vitest";
import { Refusal } from "../../../src/core/errors.ts";
import { identify } from "../../../src/features/files/formats/identify.ts";
import { FORMATS } from "../../../src/features/files/formats/table.ts";
import { MultipartReader } from "../../../src/features/files/multipart.ts";
import { Reader } from "../../../src/features/media/formats/bytes.ts";
import { exifOf } from "../../../src/features/media/formats/exif.ts";
import { prepareImage } from "../../../src/features/media/prepare.ts";
import { SAMPLES } from "../../support/files.ts";
import { converted, gif, gradient, join } from "../media/support.ts";

const SEED = 20_261;
/** Each may be a call to R2. */
const MAX_READS = 200;

const place = fc.nat(9999);
/** Lengths and offsets are what parsers trip over, so their extremes are likelier than other bytes. */
const patch = fc.oneof(
  fc.uint8Array({ minLength: 1, maxLength: 4 }),
  fc.constantFrom([0, 0, 0, 0], [255, 255, 255, 255], [0, 0, 0, 1], [1, 0, 0, 0], [127, 255, 255, 255], [0, 0, 0, 8]),
);
const harm = fc.record({ kind: fc.constantFrom("overwrite", "overwrite", "insert", "remove", "cut"), place, patch });

function harmed(original, harms) {
  return harms.reduce((bytes, { kind, place, patch }) => {
    const at = place % (bytes.length + 1);
    const added = kind === "overwrite" || kind === "insert" ? Uint8Array.from(patch) : "";
    const rest = kind === "cut" ? "" : bytes.subarray(kind === "insert" ? at : at + patch.length);
    return join(bytes.subarray(0, at), added, rest);
  }, original);
}

const damaged = (samples) =>
  fc.tuple(fc.constantFrom(...samples), fc.array(harm, { minLength: 1, maxLength: 4 })).map((pair) => harmed(...pair));

/** What the work gives, or nothing if it is refused. Any other error fails the test. */
const unlessRefused = (work) =>
  work.catch((error) => (error instanceof Refusal && error.status < 500 ? undefined : Promise.reject(error)));

it("reads or refuses any cut or altered image, and what it keeps is stable", async () => {
  const picture = gradient(6, 4);
  const [jpeg, webp] = [await converted(picture, "jpeg"), await converted(picture, "webp")];
  const turned = join(jpeg.subarray(0, 2), "\xff\xe1\0\x22Exif\0\0", exifOf(6), jpeg.subarray(2));
  const prepare = (bytes) => prepareImage({ env: {} }, new Blob([bytes]));
  const holds = async (bytes) => {
    const image = await unlessRefused(prepare(bytes));
    if (!image) return;
    expect(Math.min(image.width, image.height)).toBeGreaterThan(0);
    // A restore stores the kept bytes again, and needs the same hash.
    expect(Buffer.compare((await prepare(image.content)).content, image.content)).toBe(0);
  };
  await fc.assert(fc.asyncProperty(damaged([picture, jpeg, turned, webp, gif(2)]), holds), {
    seed: SEED,
    numRuns: 3000,
  });
});

it("identifies or refuses any cut or altered file, in a few reads", async () => {
  const { doc, docx, odt, mp4, m4a, webm, mp3 } = SAMPLES;
  const holds = async (bytes) => {
    let reads = 0;
    const read = async (offset, length) => {
      expect([++reads <= MAX_READS, offset >= 0, length >= 0 && length <= 2 ** 20]).toEqual([true, true, true]);
      return new Reader(bytes.subarray(offset, offset + length));
    };
    const facts = await unlessRefused(identify({ size: bytes.length, read }));
    if (facts) expect(FORMATS).toHaveProperty(facts.extension);
  };
  const samples = fc.oneof(damaged(Object.values(SAMPLES)), damaged([doc, docx, odt, mp4, m4a, webm, mp3]));
  await fc.assert(fc.asyncProperty(samples, holds), { seed: SEED, numRuns: 4000 });
});

async function partsOf(bytes, step) {
  const chunks = Array.from({ length: Math.ceil(bytes.length / step) }, (_, n) =>
    bytes.slice(n * step, (n + 1) * step),
  );
  const headers = { "Content-Type": 'Multipart/Form-Data; charset=utf-8; boundary="edge"' };
  const request = new Request("https://blog.test", { method: "POST", headers, body: ReadableStream.from(chunks) });
  const form = MultipartReader.of(request, { bytes: Infinity });
  const parts = [];
  for (let part = await form.nextPart(); part; part = await form.nextPart())
    parts.push({ ...part, content: Buffer.concat(await Array.fromAsync(form.content())).toString("latin1") });
  return parts;
}

const formOf = (content, name = 'filename="a.pdf"') =>
  join(
    `--edge\r\ncontent-disposition: form-data; name=record\r\n\r\n{}\r\n`,
    `--edge\r\nContent-Disposition: form-data; name="file"; ${name}\r\nContent-Type: a/b\r\n\r\n${content}\r\n--edge--`,
  );

it("reads a form however its bytes are divided, and reads or refuses a damaged one", async () => {
  const content = fc
    .array(fc.constantFrom("\r\n", "\r", "--", "-", "dge", "\r\n--edg", "\0", "\xff"))
    .map((pieces) => pieces.join(""));
  const step = fc.integer({ min: 1, max: 40 });
  const isRead = async (text, size) => {
    expect(await partsOf(formOf(text), size)).toEqual([
      { field: "record", content: "{}" },
      { field: "file", fileName: "a.pdf", content: text },
    ]);
  };
  await fc.assert(fc.asyncProperty(content, step, isRead), { seed: SEED, numRuns: 150 });
  const ends = async (bytes) => void (await unlessRefused(partsOf(bytes, 50)));
  await fc.assert(fc.asyncProperty(damaged([formOf("%PDF-")]), ends), { seed: SEED, numRuns: 400 });
});

it.each([
  ['filename="a; name=%22b%22.pdf"', 'a; name="b".pdf'],
  ['filename="say \\"hi\\".pdf"', 'say "hi".pdf'],
  ['filename="\xc3\xa9 100%.pdf"', "é 100%.pdf"],
  ["filename=e.pdf; filename*=utf-8''%C3%A9+%26.pdf", "é+&.pdf"],
])("reads the name in %s", async (header, fileName) => {
  expect((await partsOf(formOf("", header), 500))[1]).toMatchObject({ field: "file", fileName });
});
