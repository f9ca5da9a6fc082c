import type { App } from "../../core/app.ts";
import { counted } from "../../core/text/words.ts";
import { DAY, HOUR } from "../../core/time.ts";
import type { Check } from "../checkup/check.ts";
import { readStock, type Stock } from "./store.ts";

/** Two nights have then passed without one. */
const OLD_MS = 2 * DAY;

function ago(milliseconds: number): string {
  const [unit, name] = milliseconds < OLD_MS ? [HOUR, "hour"] : [DAY, "day"];
  return milliseconds < HOUR ? "less than an hour ago" : `${counted(Math.floor(milliseconds / unit), name)} ago`;
}

export function stockCheck({ own: [last], isOn }: Stock, setUpAt: number, now: number): Check {
  const name = "backups";
  const made = last ? `The last backup was made ${ago(now - last.startedAt)}.` : "No backup has been made yet.";
  if (last?.missing) {
    const lacks = `It lacks ${counted(last.missing, "file")} that the storage has lost: see its page under Backups.`;
    return { name, status: "warning", detail: `${made} ${lacks}` };
  }
  if (!isOn) return { name, status: "ok", detail: `Nightly backups are switched off. ${made}` };
  if (now - (last?.startedAt ?? setUpAt) < OLD_MS) return { name, status: "ok", detail: made };
  const remedy = "One is due every night. See that cron runs, and whether “Making a backup” has failed under Jobs.";
  return { name, status: "warning", detail: `${made} ${remedy}` };
}

export function backupsCheck(app: App, setUpAt: number): Promise<Check> {
  return readStock(app, setUpAt).then(
    (stock) => stockCheck(stock, setUpAt, app.clock.now()),
    () => ({ name: "backups", status: "warning", detail: "The backups cannot be listed, since R2 does not answer." }),
  );
}
