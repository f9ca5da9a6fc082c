import { iso, parseTime } from "../../src/core/time.ts";
import { cleanText } from "../decode.ts";
import { parsedJson } from "../parsed-json.ts";

/** A row of a table, or a card's settings. Their fields differ between versions, so none is taken on trust. */
export type Values = Record<string, unknown>;

export function valuesOf(value: unknown): Values {
  return value && typeof value === "object" ? (value as Values) : {};
}

export function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

export function rawText(value: unknown): string {
  return typeof value === "string" || typeof value === "number" ? String(value) : "";
}

/** JSON escapes can hide what decoding the file would have removed. */
export function text(value: unknown): string {
  return cleanText(rawText(value)).toWellFormed().trim();
}

export function isOn(value: unknown): boolean {
  return value === true || /^(?:1|true)$/i.test(text(value));
}

/** Ghost keeps documents and menus as JSON inside a string. */
export function nestedJson(value: unknown): unknown {
  return typeof value === "string" ? parsedJson(value) : value;
}

/** Ghost's times are UTC whether or not they say so. */
export function timeOf(value: unknown): string | undefined {
  const written = typeof value === "number" ? new Date(value).toJSON() : text(value);
  const instant = written ? parseTime(written, "UTC") : undefined;
  return instant === undefined ? undefined : iso(instant);
}

/** Addresses on the old site lead from its root, and to the original of a resized image. */
export function fromRoot(content: string): string {
  return content
    .replace(/__GHOST_URL__\/?/g, "/")
    .replace(/(?<=(?:^|["'(])\/content\/images\/)size\/(?:[wh]\d+)+\/(?:format\/\w+\/)?/g, "");
}

/** Ids such as "1" recur in every blog, so a slug stands in for them. */
export function sourceOf(kind: string, row: Values): string {
  const id = text(row.id);
  return `ghost:${kind}:${text(row.uuid) || (/^[\da-f]{24}$/.test(id) ? id : text(row.slug) || text(row.title) || id)}`;
}
