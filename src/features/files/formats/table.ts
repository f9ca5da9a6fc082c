// The browser's scripts and the importers read this too, so it imports nothing.

export const FILE_KINDS = ["document", "audio", "video", "archive"] as const;

export type FileKind = (typeof FILE_KINDS)[number];

export interface Format {
  kind: FileKind;
  type: string;
  /** Browsers can show or play it. Any other is sent as a download. */
  isInline?: true;
}

/** Cloudflare refuses a request over 100,000,000 bytes, and this leaves room for the form around the file. */
export const MAX_FILE_MEGABYTES = 95;
export const MAX_FILE_BYTES = MAX_FILE_MEGABYTES * 2 ** 20;
export const FILE_TOO_LARGE = `This file is larger than the limit of ${MAX_FILE_MEGABYTES} MB.`;

export const METADATA_IS_KEPT =
  "A file is published as it is, with its own metadata, such as its author, its edit history or where it was recorded.";

const OFFICE = "application/vnd.openxmlformats-officedocument";
const OPEN_DOCUMENT = "application/vnd.oasis.opendocument";

/** By extension. No browser runs any of these types as a page or a script, and none that one would may be added. */
export const FORMATS = {
  // A download, since Safari is reported to show no PDF in a sandbox.
  pdf: { kind: "document", type: "application/pdf" },
  docx: { kind: "document", type: `${OFFICE}.wordprocessingml.document` },
  xlsx: { kind: "document", type: `${OFFICE}.spreadsheetml.sheet` },
  pptx: { kind: "document", type: `${OFFICE}.presentationml.presentation` },
  ppsx: { kind: "document", type: `${OFFICE}.presentationml.slideshow` },
  doc: { kind: "document", type: "application/msword" },
  xls: { kind: "document", type: "application/vnd.ms-excel" },
  ppt: { kind: "document", type: "application/vnd.ms-powerpoint" },
  odt: { kind: "document", type: `${OPEN_DOCUMENT}.text` },
  ods: { kind: "document", type: `${OPEN_DOCUMENT}.spreadsheet` },
  odp: { kind: "document", type: `${OPEN_DOCUMENT}.presentation` },
  rtf: { kind: "document", type: "application/rtf" },
  epub: { kind: "document", type: "application/epub+zip" },

  mp3: { kind: "audio", type: "audio/mpeg", isInline: true },
  m4a: { kind: "audio", type: "audio/mp4", isInline: true },
  aac: { kind: "audio", type: "audio/aac", isInline: true },
  ogg: { kind: "audio", type: "audio/ogg", isInline: true },
  weba: { kind: "audio", type: "audio/webm", isInline: true },
  flac: { kind: "audio", type: "audio/flac", isInline: true },
  wav: { kind: "audio", type: "audio/wav", isInline: true },

  mp4: { kind: "video", type: "video/mp4", isInline: true },
  mov: { kind: "video", type: "video/quicktime", isInline: true },
  webm: { kind: "video", type: "video/webm", isInline: true },
  ogv: { kind: "video", type: "video/ogg" },
  mkv: { kind: "video", type: "video/matroska" },
  avi: { kind: "video", type: "video/x-msvideo" },

  zip: { kind: "archive", type: "application/zip" },
  gz: { kind: "archive", type: "application/gzip" },
  bz2: { kind: "archive", type: "application/x-bzip2" },
  xz: { kind: "archive", type: "application/x-xz" },
  zst: { kind: "archive", type: "application/zstd" },
  tar: { kind: "archive", type: "application/x-tar" },
  "7z": { kind: "archive", type: "application/x-7z-compressed" },
  rar: { kind: "archive", type: "application/vnd.rar" },
} as const satisfies Record<string, Format>;

export type Extension = keyof typeof FORMATS;

export const EXTENSIONS = Object.keys(FORMATS) as Extension[];

/** How the names of such files usually end, with the other spellings of the same formats. */
export const FILE_ENDINGS = [...EXTENSIONS, "m4b", "m4v", "oga", "opus", "pps", "tgz"];

export const isExtension = (text: string): text is Extension => Object.hasOwn(FORMATS, text);

/** A type that a later release added is a plain download here. */
export function formatOf(extension: string): Format {
  return isExtension(extension) ? FORMATS[extension] : { kind: "document", type: "application/octet-stream" };
}

/** The element that plays it, if browsers can. */
export function playerFor(extension: string): "audio" | "video" | undefined {
  const { kind, isInline } = formatOf(extension);
  return isInline && (kind === "audio" || kind === "video") ? kind : undefined;
}
