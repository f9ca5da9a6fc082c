import { sha256 } from "../crypto.ts";
import { SECURITY_HEADERS } from "../http/security-headers.ts";
import type { Site } from "../site.ts";
import type { StoredPage } from "./page-store.ts";
import type { Version } from "./version.ts";

export const PAGE_TAG = "pages";
export const POST_TAG_PREFIX = "post-";
export const postTag = (id: number): string => POST_TAG_PREFIX + id;

/** What a public route answers with. */
export interface Page {
  status?: number;
  body?: string;
  headers?: Record<string, string>;
  /** When this page changes by itself, if that is sooner than the site does. */
  changesAt?: number;
  /** The posts whose comments it shows or counts. */
  postIds?: number[];
}

export function movedTo(location: string): Page {
  return { status: 301, headers: { Location: location } };
}

const encoder = new TextEncoder();

export async function storable(page: Page, site: Site, version: Version): Promise<StoredPage> {
  const { postIds = [] } = page;
  const body = page.body === undefined ? null : encoder.encode(page.body);
  // Made from the bytes, so that a browser's copy outlives editions that did not touch this page.
  const etag = `"${(await sha256(body ?? "")).slice(0, 20)}"`;
  return {
    status: page.status ?? 200,
    body,
    etag,
    postIds,
    version,
    changesAt: Math.min(site.changesAt, page.changesAt ?? Infinity),
    headers: {
      ...SECURITY_HEADERS,
      "Content-Type": "text/html; charset=utf-8",
      "Cache-Control": "public, max-age=0",
      "Cache-Tag": [PAGE_TAG, ...postIds.map(postTag)].join(),
      ETag: `W/${etag}`,
      ...page.headers,
    },
  };
}
