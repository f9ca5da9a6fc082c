import { wallClock } from "../../src/core/time.ts";
import { plainLine } from "../plain-text.ts";
import type { Item } from "./item.ts";

const MAX_NAME_LENGTH = 39;

/**
 * Some of Takeout's files give no addresses. This is the one that Blogger makes for that title and date, which is the
 * right one unless either was changed after publishing.
 */
export function likelyPath({ kind, title, html, publishedAt }: Item, timeZone: string): string {
  const words = (title || plainLine(html).slice(0, 100))
    .normalize("NFD")
    .toLowerCase()
    .replace(/[^a-z\d\s-]/g, "")
    .split(/[\s-]+/)
    .filter(Boolean)
    .filter((word, index) => index === 0 || !/^(?:a|an|the)$/.test(word));
  const whole = `${words.join("-")}-`;
  const name = whole.slice(0, Math.max(0, whole.lastIndexOf("-", MAX_NAME_LENGTH)));
  if (!name || !publishedAt) return "";
  const [year, month] = wallClock(Date.parse(publishedAt), timeZone).split(/\D/);
  return kind === "page" ? `/p/${name}.html` : `/${year}/${month}/${name}.html`;
}
