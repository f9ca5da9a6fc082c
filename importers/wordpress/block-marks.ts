import { parsedJson } from "../parsed-json.ts";

/** WordPress escapes `<` and `>` in a block's attributes, so they cannot end its comment early. */
const MARK = /<!--\s+(\/)?wp:([a-z][\w/-]*)\s([^<>]*)-->/g;

type Attributes = Record<string, unknown>;

export interface BlockMark {
  name: string;
  role: "opener" | "closer" | "void";
  start: number;
  end: number;
  attributes(): Attributes;
}

/** The comments with which the block editor delimits blocks. */
export function* blockMarks(content: string): Generator<BlockMark> {
  for (const { 0: mark, 1: closer, 2: name = "", 3: rest = "", index } of content.matchAll(MARK)) {
    yield {
      name: name.replace(/^core\//, ""),
      role: closer ? "closer" : rest.endsWith("/") ? "void" : "opener",
      start: index,
      end: index + mark.length,
      attributes: () => (rest.includes("{") ? Object(parsedJson(rest.replace(/\/$/, ""))) : {}),
    };
  }
}
