import { invalid } from "../../core/errors.ts";
import { embedOpenings, type Opening, openedPolicy } from "../../core/http/security-headers.ts";
import type { Settings } from "../../core/settings.ts";

export const CODE_SETTINGS = ["headHtml", "footHtml"] as const;

export type CodeSetting = (typeof CODE_SETTINGS)[number];

/** What one of the owner's snippets needs. */
export interface Review {
  /** Why it cannot go into a page at all. */
  fault?: string;
  openings: Opening[];
  /** A sentence for each part of it that will not work. */
  warnings: string[];
}

/** What a cached public page carries for the owner's own HTML. */
export interface OwnerCode {
  head: string;
  foot: string;
  /** The policy, opened for just that HTML and the hosts that posts may embed. Empty if there are neither. */
  headers: Record<string, string>;
}

/** Called once for each edition. */
export async function ownerCodeOf(settings: Settings): Promise<OwnerCode> {
  const head = await reviewCode("headHtml", settings.headHtml);
  const foot = await reviewCode("footHtml", settings.footHtml);
  const openings = [...embedOpenings(settings), ...head.openings, ...foot.openings];
  return {
    head: head.fault ? "" : settings.headHtml,
    foot: foot.fault ? "" : settings.footHtml,
    headers: openings.length > 0 ? { "Content-Security-Policy": openedPolicy(openings) } : {},
  };
}

/** A site without code never loads the parser. */
export async function reviewCode(name: CodeSetting, html = ""): Promise<Review> {
  if (!html) return { openings: [], warnings: [] };
  const { reviewSnippet } = await import("./code/review.ts");
  return reviewSnippet(html, name === "headHtml" ? "head" : "body");
}

export async function requireSoundCode(changes: Partial<Settings>): Promise<void> {
  const faults: Record<string, string> = {};
  for (const name of CODE_SETTINGS) {
    const { fault } = await reviewCode(name, changes[name]);
    if (fault) faults[name] = fault;
  }
  if (Object.keys(faults).length > 0) throw invalid(faults);
}
