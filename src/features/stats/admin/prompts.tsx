import type { JSX } from "hono/jsx/jsx-runtime";

/** The one click that starts the counting, after which the browser goes `back`. */
export function TurnOn({ back }: { back: string }): JSX.Element {
  return (
    <form method="post" action="/admin/stats/on" class="stats-prompt">
      <input type="hidden" name="back" value={back} />
      <p>
        See how many people read each post, and where they come from. Flyleaf counts by itself, with no cookie, no third
        party and no stored IP address.
      </p>
      <button type="submit">Turn on statistics</button>
    </form>
  );
}

export function NoViewsYet(): JSX.Element {
  return (
    <p class="stats-prompt">
      No views yet. They show here seconds after someone reads. Staff are not counted, so try it in a private window.
    </p>
  );
}
