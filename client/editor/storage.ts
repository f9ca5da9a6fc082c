const PREFIX = "flyleaf:";

/** Storage can be full or forbidden, and the editor must work all the same. */
function attempt<Result>(act: () => Result): Result | undefined {
  try {
    return act();
  } catch {
    return undefined;
  }
}

export function store(key: string, value: unknown): boolean {
  const stored = attempt(() => {
    localStorage.setItem(PREFIX + key, JSON.stringify(value));
    return true;
  });
  return stored ?? false;
}

export function recall<Value>(key: string): Value | undefined {
  return attempt(() => JSON.parse(localStorage.getItem(PREFIX + key) ?? "null")) ?? undefined;
}

export function forget(key: string): void {
  attempt(() => localStorage.removeItem(PREFIX + key));
}

export function keysUnder(start: string): string[] {
  const keys = attempt(() => Object.keys(localStorage)) ?? [];
  return keys.filter((key) => key.startsWith(PREFIX + start)).map((key) => key.slice(PREFIX.length));
}
