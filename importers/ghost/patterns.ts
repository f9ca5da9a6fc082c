/** An address of the imported blog, with the year, month and day of the post there. */
export interface Place {
  path: string;
  date: string[];
}

/** Plain text, or a part that matches many texts. `group` is its number in the target's `$1`, if it has one. */
type Piece = string | { pattern: string; group?: number };

const PIECE =
  /\((?<group>[^()|]+)\)(?![*+?{])|(?<many>(?:\\[dw]|\[[^\]]+\]|\.)(?:[*+]\??|\{\d(?:,\d)?\}))|\\(?<escaped>[^a-z\d])(?![*+?{])|(?<plain>[^\\()[\]{}*+?|^$])(?![*+?{])/giy;
const DIGITS = /^(?:\\d|\[0-9\])(?:\{[24]\}|\+)$/;
/** Each wildcard multiplies the time that a failed match can take. */
const MAX_WILDCARDS = 5;

/** Ghost reads the old address as a regular expression, and allows a closing slash whether or not it has one. */
function piecesOf(from: string): Piece[] | undefined {
  const bare = from
    .replace(/^\/(\^?.+)\/i$/, "$1")
    .replace(/^\^|\$$/g, "")
    .replace(/(?:\\?\/\??|\(\\?\/\)\?|\(\\?\/\?\))$/, "");
  const matches = [...bare.matchAll(PIECE)];
  if (matches.map(([text]) => text).join("") !== bare) return undefined;
  let groups = 0;
  return matches.map(({ groups: { group, many, escaped, plain } = {} }) =>
    group ? { pattern: group, group: ++groups } : many ? { pattern: many } : (escaped ?? plain ?? ""),
  );
}

/** The one address that `from` stands for, if it is no pattern. */
export function plainPath(from: string): string | undefined {
  const pieces = piecesOf(from);
  return pieces?.every((piece) => typeof piece === "string") ? pieces.join("").replace(/^\/?/, "/") : undefined;
}

/**
 * Flyleaf's redirects have no patterns, so this runs one backwards: for each place that `to` can lead to, the old address
 * that led there. Digits that the target does not use are taken for the post's date, as in `/\d{4}/\d{2}/(.*)`.
 */
export function expand(from: string, to: string, places: Place[]): [source: string, target: string][] {
  const pieces = piecesOf(from) ?? [];
  const wildcards = pieces.filter((piece) => typeof piece !== "string");
  const used = Array.from(to.matchAll(/\$(\d)/g), ([, number]) => Number(number));
  const isTooOpen = Math.max(wildcards.length, used.length, from.split(/[*+]/).length - 1) > MAX_WILDCARDS;
  if (wildcards.length === 0 || used.length === 0 || isTooOpen) return [];
  const literals = to.replace(/\/$/, "").split(/\$\d/);
  const target = new RegExp(`^${literals.map((text) => text.replace(/[^\w/]/g, "\\$&")).join("(.+?)")}/?$`);

  return places.flatMap(({ path, date }) => {
    const values = target.exec(path)?.slice(1);
    if (!values) return [];
    const unusedDate = [...date];
    const parts = pieces.map((piece) => {
      if (typeof piece === "string") return piece;
      const datePart = DIGITS.test(piece.pattern) ? unusedDate.shift() : undefined;
      const value = values[used.indexOf(piece.group ?? 0)] ?? datePart;
      return value !== undefined && fits(value, piece.pattern) ? value : undefined;
    });
    return parts.includes(undefined) ? [] : [[parts.join(""), path]];
  });
}

function fits(value: string, pattern: string): boolean {
  try {
    return new RegExp(`^(?:${pattern})$`).test(value);
  } catch {
    return false;
  }
}
