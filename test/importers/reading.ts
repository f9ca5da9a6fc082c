import { openDropped } from "../../importers/detect.ts";
import { lossesOf } from "../../importers/losses/check.ts";

/** Reads files as a drop on the page does. `opened` collects the path of each one whose bytes were asked for. */
export async function read(files, options = {}, opened = new Set()) {
  const watched = (path, content) => {
    const blob = new Blob([content]);
    for (const way of ["stream", "bytes", "arrayBuffer", "text", "slice"]) {
      blob[way] = (...given) => {
        opened.add(path);
        return Blob.prototype[way].apply(blob, given);
      };
    }
    return { path, blob };
  };
  const blog = await openDropped(Object.entries(files).map(([path, content]) => watched(path, content)));
  const findings = await Array.fromAsync(blog.read(options));
  const of = (kind) => findings.filter((each) => each.kind === kind);
  return {
    format: blog.format.id,
    findings,
    of,
    records: (kind) => of(kind).map(({ record }) => record),
    redirects: Object.fromEntries(of("redirects").map(({ record }) => [record.source, record.target])),
  };
}

export const lossesIn = ({ original, record }) => lossesOf(original, record);

export const escaped = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll('"', "&quot;");

/** The same text as other programs save it. */
export const SAVED_OTHERWISE = {
  "CRLF and a byte-order mark": (text) => `\uFEFF${text.replaceAll("\n", "\r\n")}`,
  "UTF-16": (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  "Windows-1252": (text) => Buffer.from(text, "latin1"),
};
