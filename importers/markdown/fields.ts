const NO = /^(?:false|no|off|0)$/i;

/**
 * Front matter or configuration, by names in lower case. Where a method takes several names, the first with a value
 * wins.
 */
export class Fields {
  readonly #values: Map<string, unknown>;

  constructor(values: unknown = {}) {
    const entries = values && typeof values === "object" && !Array.isArray(values) ? Object.entries(values) : [];
    this.#values = new Map(entries.map(([name, value]) => [name.toLowerCase(), value]));
  }

  get isEmpty(): boolean {
    return this.#values.size === 0;
  }

  get names(): string[] {
    return [...this.#values.keys()];
  }

  /** A dot in a name reaches into a group, as in "cover.image". */
  text(...names: string[]): string | undefined {
    return names.map((name) => scalar(this.#at(name))).find(Boolean);
  }

  isOn(name: string): boolean {
    return !NO.test(this.text(name) ?? "no");
  }

  isOff(name: string): boolean {
    return NO.test(this.text(name) ?? "");
  }

  /** A list may be written as one string, whose items `separator` divides. */
  list(name: string, separator = /\n/): string[] {
    const value = this.#at(name);
    const items = Array.isArray(value) ? value.flat() : (scalar(value)?.split(separator) ?? []);
    return items.flatMap((item) => scalar(item) ?? []);
  }

  group(name: string): Fields {
    return new Fields(this.#at(name));
  }

  groups(name: string): Fields[] {
    return [this.#at(name)]
      .flat()
      .map((value) => new Fields(value))
      .filter((group) => !group.isEmpty);
  }

  over(defaults: Fields): Fields {
    return new Fields(Object.fromEntries([...defaults.#values, ...this.#values]));
  }

  /** Of several layers of defaults, the last wins. */
  overAll(layers: Fields[]): Fields {
    return this.over(layers.reduce((all, layer) => layer.over(layer.group("params")).over(all), new Fields()));
  }

  #at(name: string): unknown {
    const [first = "", ...rest] = name.split(".");
    return this.#values.get(name) ?? (rest.length > 0 ? this.group(first).#at(rest.join(".")) : undefined);
  }
}

function scalar(value: unknown): string | undefined {
  if (value instanceof Date) return value.toISOString();
  return value === undefined || typeof value === "object" ? undefined : String(value).trim() || undefined;
}
