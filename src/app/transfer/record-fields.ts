import * as z from "zod";
import { sha256 } from "../../core/crypto.ts";
import { emailField, line, timeText, website } from "../../core/http/validation.ts";
import type { ExportedRecord } from "./format.ts";

// The fields that the records of several kinds have.

export const recordSource = z
  .string()
  .min(1)
  .max(4000)
  .describe("Names the record in its export, so that a second run finds it.");

export const recordTime = timeText.nullish();
export const personName = line(200).nullish();
export const imageName = z.string().regex(/^\/media\/[0-9a-f]{32}\.\w+$/, "Give the path of an image in the library.");
export const uploadPath = z
  .string()
  .regex(
    /^\/(?:media\/[0-9a-f]{32}|-\/files\/[0-9a-f]{32}\/[\w%.-]+)\.\w+$/,
    "Give the path of an image or a file in the library.",
  );
export const oldUrls = z.array(z.string().max(4000)).max(200).default([]);
/** Other engines take any text here, and a comment is worth more than its writer's malformed address. */
export const contactFields = {
  email: emailField.nullable().default(null).catch(null),
  website: website.default("").catch(""),
};

const OWN = /^flyleaf:([\w-]{1,64})$/;

export const sourceOf = (origin: string): string => `flyleaf:${origin}`;

/** A row keeps its origin through an export, so that the site that made it, and any copy, knows it again. */
export async function originOf(source: string): Promise<string> {
  return OWN.exec(source)?.[1] ?? sha256(source);
}

/** For a record that has no row of its own to be named after. */
export async function namedByContent(record: object): Promise<ExportedRecord> {
  return { source: sourceOf(await sha256(JSON.stringify(record))), ...record };
}
