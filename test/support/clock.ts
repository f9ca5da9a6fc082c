const UNITS = { days: 86_400_000, hours: 3_600_000, minutes: 60_000, seconds: 1000 };
const START = Date.parse("2026-03-10T12:00:00Z");

const span = (duration) => Object.entries(duration).reduce((sum, [unit, count]) => sum + UNITS[unit] * count, 0);

let time = START;

/** Stands still until a test moves it. */
export const clock = {
  now: () => time,
  slept: [],
  sleep: async (milliseconds) => void clock.slept.push(milliseconds),
  in: (duration) => new Date(time + span(duration)).toISOString(),
  advance(duration) {
    time += span(duration);
  },
  set(instant) {
    time = Date.parse(instant);
  },
  reset() {
    time = START;
    clock.slept = [];
  },
};
