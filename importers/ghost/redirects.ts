import { parseDocument } from "yaml";
import { type Finding, type Reader, redirect, skipped } from "../entry.ts";
import { Failure } from "../failure.ts";
import type { SourceFile } from "../files/folder.ts";
import { findSubscribers } from "../subscribers.ts";
import { readWhole } from "../text-stream.ts";
import { companionsOf } from "./companions.ts";
import { expand, type Place, plainPath } from "./patterns.ts";
import { isOn, listOf, text, valuesOf } from "./values.ts";

export interface Rule {
  from: string;
  to: string;
  isPermanent: boolean;
}

const TEMPORARY = "It was a temporary redirect, and is a permanent one here.";
const EXPANDED =
  "Redirects here have no patterns, so this became one redirect for each imported address that it led to.";
const NO_MATCH =
  "Redirects here have no patterns, and this one could not be spelled out from the imported posts. Add the addresses that matter under Redirects.";
const NO_POSTS =
  "Redirects here have no patterns. Import this file in one folder with Ghost's export, and it is spelled out for each post that it fits.";

export const readGhostRedirects: Reader = async function* (source, options = {}) {
  const subscribers = await findSubscribers((await companionsOf(source)).members, options);
  for (const file of source.files) yield* findRedirects(await readRules(file));
  yield* subscribers;
};

/** Ghost's `redirects.yaml`, or the `redirects.json` of its earlier versions. */
export async function readRules(file: SourceFile): Promise<Rule[]> {
  // JSON is YAML too. Every value is read as text, and of two rules for one address the site keeps the first.
  const document = parseDocument((await readWhole(file)).text, { schema: "failsafe", uniqueKeys: false });
  const [error] = document.errors;
  if (error) {
    const cause = error.message.replace(/ at line .*/s, "");
    throw new Failure(`${file.name} is cut off or damaged at line ${error.linePos?.[0].line ?? 1}: ${cause}.`);
  }
  const content: unknown = document.toJS();
  const listed = listOf(content).map(valuesOf);
  const byStatus = ["301", "302"].flatMap((status) =>
    Object.entries(valuesOf(valuesOf(content)[status])).map(([from, to]) => ({
      from,
      to,
      permanent: status === "301",
    })),
  );
  return [...listed, ...byStatus].map(({ from, to, permanent }) => ({
    from: text(from),
    to: text(to),
    isPermanent: isOn(permanent),
  }));
}

/** `places` are the imported blog's addresses, if its export came along. */
export function* findRedirects(rules: Rule[], places?: Place[]): Generator<Finding> {
  for (const { from, to: written, isPermanent } of rules) {
    const to = written.replace(/^(?!https?:|\/|\$)/i, "/");
    const place = `${from} → ${written}`;
    const path = plainPath(from);
    const notes = isPermanent ? [] : [TEMPORARY];
    if (!from || !written) yield skipped("Redirects", place, "It lacks its old address or its new one.", true);
    else if (path === "/" || path?.includes("?"))
      yield skipped("Redirects", place, "The home page, and an address with a query, cannot be redirected here.");
    else if (path) yield { ...redirect(path, to), place, notes };
    else {
      const pairs = expand(from, to, places ?? []);
      for (const [source, target] of pairs) yield redirect(source, target);
      if (pairs.length === 0) yield skipped("Redirects", place, places ? NO_MATCH : NO_POSTS);
      else for (const note of [EXPANDED, ...notes]) yield { kind: "note", place, note };
    }
  }
}
