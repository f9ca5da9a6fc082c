import type { App } from "./app.ts";

/** A Worker has six connections at once. */
const AT_ONCE = 6;
/** R2 takes one write a second to a key. */
const REWRITE_PAUSE_MS = 1100;

/** `map`, a few at a time. */
export async function mapInTurns<Item, Result>(
  items: Item[],
  work: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  const waiting = items.entries();
  const worker = async (): Promise<void> => {
    for (const [index, item] of waiting) results[index] = await work(item);
  };
  await Promise.all(Array.from({ length: AT_ONCE }, worker));
  return results;
}

export async function readObject<T>({ env }: App, key: string): Promise<T | undefined> {
  return (await env.MEDIA.get(key))?.json<T>();
}

export async function writeObject(
  { env, clock }: App,
  key: string,
  json: string,
  customMetadata?: Record<string, string>,
): Promise<void> {
  const put = () => env.MEDIA.put(key, json, { customMetadata });
  await put().catch(() => clock.sleep(REWRITE_PAUSE_MS).then(put));
}
