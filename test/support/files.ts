import { deflateRawSync } from "node:zlib";
import { join } from "./png.ts";

// The smallest files of each format that hold what Flyleaf reads. Only `wav` also plays.

const number = (value, length, order) => {
  const bytes = Buffer.alloc(length);
  bytes[`writeUInt${order}`](value, 0, length);
  return bytes;
};
const little = (value, length = 4) => number(value, length, "LE");
const big = (value, length = 4) => number(value, length, "BE");
const zeros = (length) => Buffer.alloc(length);

export const pdf = (text = "") => join(`%PDF-1.4\n${text}\n%%EOF\n`);

export const mp3 = (text = "") => join("ID3\x04\0\0\0\0\0\0\xff\xfb\x90\0", text);

/** Silence, in 8,000 samples a second. */
export function wav(samples = 8000) {
  const format = join(little(16), little(1, 2), little(1, 2), little(8000), little(8000), little(1, 2), little(8, 2));
  return join("RIFF", little(36 + samples), "WAVEfmt ", format, "data", little(samples), Buffer.alloc(samples, 128));
}

/** By name. Only `mimetype` is not compressed. */
export function zip(entries) {
  const [bodies, listing] = [[], []];
  for (const [name, content] of Object.entries(entries)) {
    const [method, stored] = name === "mimetype" ? [0, content] : [8, deflateRawSync(content)];
    const sizes = join(
      little(method, 2),
      zeros(8),
      little(stored.length),
      little(content.length),
      little(name.length, 2),
      zeros(2),
    );
    listing.push(join("PK\x01\x02", zeros(6), sizes, zeros(10), little(join(...bodies).length), name));
    bodies.push(join("PK\x03\x04", zeros(4), sizes, name, stored));
  }
  const [body, list] = [join(...bodies), join(...listing)];
  return join(body, list, "PK\x05\x06", zeros(8), little(list.length), little(body.length), zeros(2));
}

/** An old Office file, whose main stream is named in the second sector of its directory. */
export function compound(stream) {
  const sector = (...parts) => join(...parts, zeros(512)).subarray(0, 512);
  const header = sector("\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", zeros(22), little(9, 2), zeros(16), little(1));
  const table = sector(little(0xfffffffd), little(2), little(0xfffffffe));
  return join(header, table, sector(Buffer.from("Root Entry", "utf16le")), sector(Buffer.from(stream, "utf16le")));
}

const box = (type, ...parts) => join(big(8 + join(...parts).length), type, ...parts);

/** With its list of tracks after the recording, as cameras write it. */
export function mp4({ tracks = ["soun", "vide"], brand = "isom", isUpright = false, recording = zeros(16) } = {}) {
  const header = box("tkhd", zeros(40), big(isUpright ? 0 : 0x10000), zeros(32), big(640 << 16), big(360 << 16));
  const track = (kind) => box("trak", header, box("mdia", box("hdlr", zeros(8), kind, zeros(13))));
  return join(box("ftyp", brand, zeros(4)), box("mdat", recording), box("moov", ...tracks.map(track)));
}

const matroska = (type, tracks) => join(`\x1aE\xdf\xa3\x9fB\x82\x84${type}\x18S\x80g\x86\x85`, tracks);
const openDocument = (type) => zip({ mimetype: `application/vnd.oasis.opendocument.${type}`, "content.xml": "" });

export function office(type) {
  const main = `<Override ContentType="application/vnd.openxmlformats-officedocument.${type}.main+xml"/>`;
  return zip({ "_rels/.rels": "", "[Content_Types].xml": main });
}

/** One of each format, by its extension. */
export const SAMPLES = {
  pdf: pdf(),
  docx: office("wordprocessingml.document"),
  xlsx: office("spreadsheetml.sheet"),
  pptx: office("presentationml.presentation"),
  ppsx: office("presentationml.slideshow"),
  doc: compound("WordDocument"),
  xls: compound("Workbook"),
  ppt: compound("PowerPoint Document"),
  odt: openDocument("text"),
  ods: openDocument("spreadsheet"),
  odp: openDocument("presentation"),
  rtf: join("{\\rtf1 Hello}"),
  epub: zip({ mimetype: "application/epub+zip", "book.opf": "" }),
  mp3: mp3(),
  m4a: mp4({ tracks: ["soun"] }),
  aac: join("\xff\xf1\x50\x80\0\x1f\xfc"),
  ogg: join("OggS\0\x02", zeros(22), "OpusHead"),
  weba: matroska("webm", "A_OPUS"),
  flac: join("fLaC\0\0\0\x22"),
  wav: wav(10),
  mp4: mp4(),
  mov: mp4({ brand: "qt  " }),
  webm: matroska("webm", "V_VP9\xe0\x88\xb0\x82\x01\x40\xba\x81\xb4\x86\x86A_OPUS"),
  ogv: join("OggS\0\x02", zeros(22), "\x80theora"),
  mkv: matroska("matroska", "V_MPEG4/ISO/AVC"),
  avi: join("RIFF\0\0\0\0AVI LIST"),
  zip: zip({ "index.html": "<script>alert(1)</script><svg >" }),
  gz: join("\x1f\x8b\x08\0\0\0\0\0"),
  bz2: join("BZh91AY&SY"),
  xz: join("\xfd7zXZ\0\0"),
  zst: join("(\xb5/\xfd\0"),
  tar: join("ID3\x03.txt", zeros(249), "ustar\x0000", zeros(247)),
  "7z": join("7z\xbc\xaf'\x1c\0\x04"),
  rar: join("Rar!\x1a\x07\x01\0"),
};

export function fileForm(bytes, name = "Report.pdf", fields = {}) {
  const form = new FormData();
  form.set("file", new File([bytes], name, { type: "text/html" }));
  for (const [field, value] of Object.entries(fields)) form.set(field, value);
  return form;
}

let made = 0;

export const anotherFile = () => pdf(`number ${++made}`);

export const uploadFile = (person, bytes = anotherFile(), name = undefined) =>
  person.call("POST /files", fileForm(bytes, name));
