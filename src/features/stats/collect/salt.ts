import type { App } from "../../../core/app.ts";
import type { Edition } from "../../../core/cache/edition.ts";
import { randomToken } from "../../../core/crypto.ts";
import { logError } from "../../../core/log.ts";
import { MINUTE, parseTime } from "../../../core/time.ts";
import { addDays, type Day } from "../days.ts";

/**
 * A key ends with the time at which its day does. Salts are in R2, apart from the hashes that are made with them, and
 * where no backup of the database can keep one.
 */
const FOLDER = "statistics/salts/";

const RETRY_MS = MINUTE;

/** By isolate. */
const latest = new WeakMap<Edition, { day: Day; timeZone: string; salt: string; until: number }>();

/**
 * The random text with which all isolates hash that day's visitors. While R2 is away an isolate uses one of its own,
 * since a visitor who counts twice is better than a view that is lost.
 */
export async function saltOf(app: App, day: Day, timeZone: string): Promise<string> {
  const last = latest.get(app.edition);
  const known = last?.day === day && last.timeZone === timeZone ? last : undefined;
  if (known && app.clock.now() < known.until) return known.salt;

  const key = FOLDER + parseTime(addDays(day, 1), timeZone);
  try {
    const salt = (await readSalt(app, key)) ?? (await makeSalt(app, key));
    latest.set(app.edition, { day, timeZone, salt, until: Infinity });
    return salt;
  } catch (error) {
    logError(app, "salt.failed", error);
    const salt = known?.salt ?? randomToken();
    latest.set(app.edition, { day, timeZone, salt, until: app.clock.now() + RETRY_MS });
    return salt;
  }
}

const readSalt = async ({ env }: App, key: string): Promise<string | undefined> => (await env.MEDIA.get(key))?.text();

async function makeSalt(app: App, key: string): Promise<string> {
  // Of the requests that try at once, one wins. R2 turns the others away, or fails them for writing too often.
  const onlyIf = new Headers({ "If-None-Match": "*" });
  const outcome = await app.env.MEDIA.put(key, randomToken(), { onlyIf }).catch((error: unknown) => error);
  const salt = await readSalt(app, key);
  if (!salt) throw new Error("The day's salt could not be stored.", { cause: outcome });
  app.defer(destroyOldSalts(app));
  return salt;
}

/** Without its salt, nobody can tell whose a hash was, or find the same visitor on another day. */
export async function destroyOldSalts({ env, clock }: App): Promise<void> {
  const { objects } = await env.MEDIA.list({ prefix: FOLDER });
  const ended = objects.map(({ key }) => key).filter((key) => Number(key.slice(FOLDER.length)) <= clock.now());
  if (ended.length > 0) await env.MEDIA.delete(ended);
}
