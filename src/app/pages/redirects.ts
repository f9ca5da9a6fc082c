import { movedTo, type Page } from "../../core/cache/page.ts";
import { pagedPath } from "../../core/http/paths.ts";
import { MAX_SOURCE_LENGTH, redirectSource } from "../../features/redirects/source.ts";
import { missingPage } from "../../features/themes/notice.tsx";
import type { Visit } from "./cached.ts";

const COLLECTION_PATH = /^\/(?:tag|category|author)\/[^/?#]+$/;

/** Where an address that is not a page leads, if anywhere. */
export async function redirectOf({ content, path, query }: Visit): Promise<string | undefined> {
  const source = redirectSource(`${path}?${query}`);
  return source.length > MAX_SOURCE_LENGTH ? undefined : content.destination(source);
}

/** The answer for any address that no route knows. */
export async function redirectOrNotFound(visit: Visit): Promise<Page> {
  const destination = await redirectOf(visit);
  if (destination && destination !== visit.path) return movedTo(destination);
  if (!/.\/$/.test(visit.path)) return missingPage(visit);
  // Leading slashes are folded too: `//example.com` would leave the site.
  const path = `/${visit.path.split("/").filter(Boolean).join("/")}`;
  return movedTo(visit.query.size > 0 ? `${path}?${visit.query}` : path);
}

/** The answer for a tag, a category or an author that is not there. If the list has moved, so have its later pages. */
export async function redirectListOrNotFound(visit: Visit): Promise<Page> {
  const answer = await redirectOrNotFound(visit);
  const { page } = visit.params;
  if (answer.status !== 404 || !page) return answer;
  const list = await redirectOf({ ...visit, path: visit.path.replace(/\/page\/\d+$/, "") });
  return list && COLLECTION_PATH.test(list) ? movedTo(pagedPath(list, Number(page))) : answer;
}
