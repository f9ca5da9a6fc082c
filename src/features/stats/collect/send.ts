import type { App } from "../../../core/app.ts";
import type { Edition } from "../../../core/cache/edition.ts";
import { randomToken } from "../../../core/crypto.ts";
import { SECOND } from "../../../core/time.ts";
import { markAs, type View, type ViewMessage } from "./view.ts";

const GATHER_MS = SECOND;
/** A message may have 128 KB, and a view with the longest path and host has just over one. */
const VIEWS_A_MESSAGE = 100;

/** The views that each isolate is gathering. */
const gathering = new WeakMap<Edition, { views: View[]; since: number }>();

/**
 * The first view of a second waits, and takes along those that other requests leave meanwhile. A busy site thus sends
 * few messages. Requests share only the list, and never a promise.
 */
export async function sendSoon(app: App, view: View): Promise<void> {
  const { clock, edition } = app;
  const open = gathering.get(edition);
  // A list that is older than its wait belongs to a request that may have been cancelled.
  if (open && open.views.length < VIEWS_A_MESSAGE && clock.now() - open.since <= GATHER_MS) {
    open.views.push(view);
    return;
  }
  const own = { views: [view], since: clock.now() };
  gathering.set(edition, own);
  await clock.sleep(GATHER_MS);
  if (gathering.get(edition) === own) gathering.delete(edition);
  await send(app, { id: markAs("m", randomToken()), views: own.views });
}

async function send(app: App, message: ViewMessage): Promise<void> {
  const queue = app.env.VIEWS;
  if (!queue) return (await import("./store.ts")).storeViews(app, [message]);
  // A message that arrives twice counts once, so one whose fate is unknown can be sent again.
  await queue.send(message).catch(() => queue.send(message));
}
