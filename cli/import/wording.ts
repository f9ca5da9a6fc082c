import type { Question } from "../../importers/failure.ts";
import { HINTS, type HintedOption } from "../../importers/hints.ts";
import type { Group } from "../../importers/report.ts";

// What an import has to say about its options, as the command says it: with their flags.

const HINTS_WITH_FLAGS: Partial<Record<HintedOption, string>> = {
  permalink: "Give the pattern, such as --permalink /blog/:slug/",
  from: "It was not found: give the old site's address as --from, or its files as --uploads.",
  media: "Left out by --no-media.",
  subscribers: "Left out: add --subscribers to import them.",
  membersOnly: "To prevent that, give the first import --members-only all, which makes every post a draft.",
};

const flagOf = (option: string): string => `--${option.replace(/[A-Z]/g, "-$&").toLowerCase()}`;

export function questionText({ option, message, choices }: Question): string {
  const flag = flagOf(option);
  if (choices.length === 0) return message.replace(/^This\b/, flag);
  const advice =
    option === "membersOnly"
      ? `"${flag} all" to import every post as a draft, or "${flag} marked" once you have made those posts private in WordPress`
      : choices.map(({ value }) => `${flag} "${value}"`).join(", or ");
  return `${message.replace(/\.$/, "")}: add ${advice}.`;
}

export function withFlags({ text, option }: Group): string {
  return option
    ? text.replace(HINTS[option], (hint) => HINTS_WITH_FLAGS[option] ?? `${hint} (${flagOf(option)})`)
    : text;
}
