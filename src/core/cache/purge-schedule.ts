// Cloudflare allows an account five purges a minute. All isolates take their turns from one list, in the site's row.

const WINDOW_MS = 60_000;
/** By now every isolate has seen a write. Any sooner, one of them could hand the edge an old page again. */
export const SETTLE_MS = 2000;
/** An ordinary purge keeps this far from any other, and never takes a minute's last turn. */
const ORDINARY = { gapMs: 20_000, inWindow: 4 };
/** A takedown keeps only this far from the last takedown, which spreads a run of them over the minute. */
const TAKEDOWN = { gapMs: 15_000, inWindow: 5 };

export interface Turn {
  at: number;
  isTakedown: boolean;
}

export interface PurgeState {
  /** The latest turns as JSON, oldest first. */
  recent: string;
  /** Since when an ordinary purge has been owed, and a takedown. Zero if none is. */
  owedSince: number;
  takedownSince: number;
}

export const withPurge = (recent: string, turn: Turn): string =>
  JSON.stringify([...JSON.parse(recent), turn].slice(-TAKEDOWN.inWindow));

function turnFor(turns: Turn[], since: number, isTakedown: boolean): Turn {
  const { gapMs, inWindow } = isTakedown ? TAKEDOWN : ORDINARY;
  const previous = turns.findLast((turn) => turn.isTakedown || !isTakedown);
  const after = (turn: Turn | undefined, milliseconds: number): number => (turn ? turn.at + milliseconds : 0);
  return { isTakedown, at: Math.max(since + SETTLE_MS, after(previous, gapMs), after(turns.at(-inWindow), WINDOW_MS)) };
}

/** When the next purge may be made. It depends on the oldest debt, so later writes cannot put it off. */
export function nextPurge({ recent, owedSince, takedownSince }: PurgeState): Turn | undefined {
  if (!owedSince && !takedownSince) return undefined;
  const turns: Turn[] = JSON.parse(recent);
  return takedownSince ? turnFor(turns, takedownSince, true) : turnFor(turns, owedSince, false);
}
