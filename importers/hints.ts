/**
 * The sentences of a report that point to an option, by the option's name. A page can show its control beside one, and
 * the command says it with the flag instead.
 */
export const HINTS = {
  permalink: "Give the pattern, such as /blog/:slug/",
  from: "It was not found: give the old site's address, or put its uploads folder beside the export.",
  media: "Left out, since images and files were not to be copied.",
  subscribers: "Left out, since subscribers come along only if you ask for them.",
  membersOnly: "To prevent that, have the first import bring every post in as a draft.",
};

export type HintedOption = keyof typeof HINTS;

export const optionHintedIn = (text: string): HintedOption | undefined =>
  (Object.keys(HINTS) as HintedOption[]).find((option) => text.includes(HINTS[option]));
