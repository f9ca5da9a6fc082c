/** A statement's syntax without its data, so that a post about SQL is never mistaken for SQL. */
export interface Outline {
  /** The statement without comments, with `?0`, `?1`… for its strings and `@@0`, `@@1`… for its quoted names. */
  text: string;
  /** Puts the strings and names back into a part of `text`. */
  restore(part: string): string;
}

export function outline(sql: string): Outline {
  const opener = /['"`#]|--\s|\/\*/g;
  const quoted: string[] = [];
  let text = "";
  let position = 0;
  for (let match = opener.exec(sql); match; match = opener.exec(sql)) {
    const [mark] = match;
    text += sql.slice(position, match.index);
    if (mark === "'" || mark === '"' || mark === "`") {
      position = endOfQuote(sql, match.index, mark);
      text += ` ${mark === "`" ? "@@" : "?"}${quoted.length} `;
      quoted.push(sql.slice(match.index, position));
    } else {
      position = mark === "/*" ? after(sql, "*/", match.index + 2) : after(sql, "\n", match.index);
      text += " ";
    }
    opener.lastIndex = position;
  }
  return {
    text: (text + sql.slice(position)).replace(/\s+/g, " ").trim(),
    restore: (part) => part.replace(/ ?(?:\?|@@)(\d+)/g, (_, index) => quoted[Number(index)] ?? ""),
  };
}

function after(sql: string, closer: string, from: number): number {
  const index = sql.indexOf(closer, from);
  return index < 0 ? sql.length : index + closer.length;
}

// One regular expression for a whole string would overflow the stack on a long one.
function endOfQuote(sql: string, start: number, quote: string): number {
  for (let index = start + 1; index < sql.length; index++) {
    const character = sql[index];
    if (character === "\\" && quote !== "`") index++;
    else if (character === quote && sql[++index] !== quote) return index;
  }
  return sql.length;
}

/** Blanks all that stands in parentheses, keeping every position, so that a search sees only the outer level. */
export function outerLevel(text: string): string {
  let depth = 0;
  return text.replace(/[()]|[^()]+/g, (part) => {
    if (part === "(") return depth++ === 0 ? part : " ";
    if (part === ")") return --depth === 0 ? part : " ";
    return depth === 0 ? part : " ".repeat(part.length);
  });
}

/** What stands between the parenthesis at `open` and its partner. */
export function enclosed(text: string, open: number): string {
  let depth = 0;
  for (let index = open; index < text.length; index++) {
    if (text[index] === "(") depth++;
    else if (text[index] === ")" && --depth === 0) return text.slice(open + 1, index);
  }
  return text.slice(open + 1);
}
