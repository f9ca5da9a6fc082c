import { systemClock } from "../clock.ts";
import { PageStore, type StoredPage } from "./page-store.ts";
import type { Version } from "./version.ts";

const MAX_MEGABYTES = 24;
/** How long readers of a cold page wait for the one who is rendering it, before they render it themselves. */
const RENDER_WAIT_MS = 500;
const POLL_MS = 3;

/** A page that may be out of date. */
export interface OldPage {
  page: StoredPage;
  /** The last for which it is known to have been right. */
  version: Version;
  /** Whether its comments are known to have changed since. */
  isOutdated: boolean;
}

/**
 * The pages of one editorial edition. The next gets a new cache, so a slow render can only put its page in the old one,
 * which nobody reads any more. Comments outdate single pages: each page carries the version at which its render began.
 */
export class PageCache {
  #version: Version;
  /** The edition in which each post's comments last changed. */
  readonly #commented = new Map<number, number>();
  /** The render in progress that each page's readers wait for. */
  readonly #rendering = new Map<string, { endsAt: number }>();
  readonly #pages: PageStore;
  /**
   * Searches and missing pages. Anyone can make up those URLs, so they are kept apart and cannot push real pages out.
   */
  readonly #lowPriority: PageStore;

  constructor(version: Version, megabytes: string | undefined) {
    const wanted = Number.parseFloat(megabytes ?? "");
    const capacity = (wanted >= 0 ? Math.min(wanted, MAX_MEGABYTES) : MAX_MEGABYTES) * 2 ** 20;
    this.#version = version;
    this.#pages = new PageStore((capacity * 7) / 8);
    this.#lowPriority = new PageStore(capacity / 8);
  }

  get version(): Version {
    return this.#version;
  }

  get bytes(): number {
    return this.#pages.bytes + this.#lowPriority.bytes;
  }

  /** Follows editions that changed only these posts' comments. Checks may end in any order. */
  advance(version: Version, changedPosts: { postId: number; edition: number }[]): void {
    for (const { postId, edition } of changedPosts)
      this.#commented.set(postId, Math.max(edition, this.#commented.get(postId) ?? 0));
    if (version.edition >= this.#version.edition) this.#version = version;
  }

  get(key: string, now: number): StoredPage | undefined {
    const page = this.#find(key);
    return page && now < page.changesAt && !this.#isOutdated(page) ? page : undefined;
  }

  getOld(key: string): OldPage | undefined {
    const page = this.#find(key);
    if (!page) return undefined;
    const isOutdated = this.#isOutdated(page);
    return { page, isOutdated, version: isOutdated ? page.version : this.#version };
  }

  /**
   * The cached page, or else what `render` makes. A reader waits only for the render that was under way when they came,
   * so behind a page that fails or is too large to keep, they go on together and not one by one.
   */
  async getOrRender(
    key: string,
    now: number,
    render: () => Promise<StoredPage>,
  ): Promise<{ page: StoredPage; outcome: "hit" | "miss" }> {
    const awaited = this.#rendering.get(key);
    while (awaited && Date.now() < awaited.endsAt) await systemClock.sleep(POLL_MS);
    const kept = this.get(key, now);
    if (kept) return { page: kept, outcome: "hit" };

    const own = { endsAt: Date.now() + RENDER_WAIT_MS };
    this.#rendering.set(key, own);
    try {
      const page = await render();
      (page.status === 200 && !key.includes("?") ? this.#pages : this.#lowPriority).set(key, page);
      return { page, outcome: "miss" };
    } finally {
      own.endsAt = 0;
      if (this.#rendering.get(key) === own) this.#rendering.delete(key);
    }
  }

  #find(key: string): StoredPage | undefined {
    return this.#pages.get(key) ?? this.#lowPriority.get(key);
  }

  #isOutdated({ version: { edition }, postIds }: StoredPage): boolean {
    return edition < this.#version.edition && postIds.some((id) => (this.#commented.get(id) ?? 0) > edition);
  }
}
