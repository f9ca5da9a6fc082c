import * as z from "zod";
import { localPath } from "../../core/http/paths.ts";
import { completedUrl, withPlainStart } from "../../core/http/typed-url.ts";
import { isWebUrl, line } from "../../core/http/validation.ts";
import { MAX_SOURCE_LENGTH, redirectSource } from "./source.ts";

export const MAX_TARGET_LENGTH = 2000;

/** A local path or a web address, in ASCII alone, as a Location header needs it. Undefined for anything else. */
export function encodedTarget(text: string): string | undefined {
  const url = completedUrl(text).replaceAll(" ", "%20");
  return isWebUrl(url) ? new URL(url).href : localPath(url);
}

const isPathOrWebUrl = (text: string): boolean =>
  /^https?:/i.test(text) ? URL.canParse(text) : !/^[a-z][a-z0-9+.-]*:/i.test(text);

/** A host counts only before a path, since `jane.doe` alone is more likely an old page than a whole site. */
const withHostKnown = (text: string): string => (withPlainStart(text).includes("/") ? completedUrl(text) : text);

export const redirectInput = z.object({
  source: line(MAX_TARGET_LENGTH)
    .min(1)
    .overwrite(withHostKnown)
    .refine(isPathOrWebUrl, "Enter a path like /old-page.")
    .refine((text) => redirectSource(text).length <= MAX_SOURCE_LENGTH, `Use at most ${MAX_SOURCE_LENGTH} characters.`)
    .describe("The old address. Its host, its case and a trailing slash do not count."),
  target: line(MAX_TARGET_LENGTH)
    .min(1)
    .overwrite((text) => encodedTarget(text) ?? text)
    .max(MAX_TARGET_LENGTH)
    .refine(encodedTarget, "Enter a path like /about, or a web address like https://example.com/a.")
    .describe("A path on this site, or a web address."),
});

export const redirectChanges = redirectInput.partial();

export const redirectFilter = z.object({ q: line(200).optional().describe("Part of the source or the target.") });

export type RedirectInput = z.output<typeof redirectInput>;
