import type { JSX } from "hono/jsx/jsx-runtime";
import { capitalised, counted } from "../../../core/text/words.ts";
import type { Passage, Piece } from "./changes.ts";
import type { Comparison, ListChange } from "./compare.ts";

/** A run of unchanged paragraphs is folded if it is longer, except for those next to a change. */
const MAX_UNFOLDED = 4;
const MAX_LISTED = 50;

function marked({ text, kind }: Piece): JSX.Element | string {
  if (kind === "same") return text;
  // A paragraph that was only split or joined would otherwise show no mark.
  const shown = text.trim() === "" ? text.replaceAll("\n", "¶\n") : text;
  return kind === "added" ? <ins>{shown}</ins> : <del>{shown}</del>;
}

const Plain = ({ lines }: { lines: string[] }): JSX.Element => <p dir="auto">{lines.join("\n")}</p>;

function Unchanged({ lines, isFirst, isLast }: { lines: string[]; isFirst: boolean; isLast: boolean }): JSX.Element {
  if (lines.length <= MAX_UNFOLDED) return <Plain lines={lines} />;
  const folded = lines.slice(isFirst ? 0 : 1, isLast ? undefined : -1);
  return (
    <>
      {!isFirst && <Plain lines={lines.slice(0, 1)} />}
      <details>
        <summary>{counted(folded.length, "unchanged paragraph")}</summary>
        <Plain lines={folded} />
      </details>
      {!isLast && <Plain lines={lines.slice(-1)} />}
    </>
  );
}

function Passages({ passages }: { passages: Passage[] }): JSX.Element {
  return (
    <div class="diff">
      {passages.map((passage, index) =>
        "unchanged" in passage ? (
          <Unchanged lines={passage.unchanged} isFirst={index === 0} isLast={index === passages.length - 1} />
        ) : (
          <p dir="auto">{passage.pieces.map(marked)}</p>
        ),
      )}
    </div>
  );
}

function Targets({ removed, added }: ListChange): JSX.Element {
  const pieces = [
    ...removed.slice(0, MAX_LISTED).map((text): Piece => ({ text, kind: "removed" })),
    ...added.slice(0, MAX_LISTED).map((text): Piece => ({ text, kind: "added" })),
  ];
  const more = removed.length + added.length - pieces.length;
  return (
    <ul class="diff">
      {pieces.map((piece) => (
        <li>{marked(piece)}</li>
      ))}
      {more > 0 && <li>and {counted(more, "other")}</li>}
    </ul>
  );
}

/** What to say when there are no changed words in the text to show. */
function verdictOn({ parts, lists, isReformatted }: Comparison): string | undefined {
  if (parts.some(({ name }) => name === "text")) return undefined;
  const others = [...(isReformatted ? ["formatting"] : []), ...lists.map(({ name }) => name)];
  if (others.length === 0) return parts.length > 0 ? "The text is the same." : "The text looks the same to readers.";
  const verb = lists.length > 0 ? "differ" : "differs";
  return `The text has the same words. Only its ${new Intl.ListFormat("en-GB").format(others)} ${verb}.`;
}

export function Diff({ comparison, heading: Heading }: { comparison: Comparison; heading: "h2" | "h3" }): JSX.Element {
  const verdict = verdictOn(comparison);
  return (
    <>
      {verdict && <p class="diff-verdict">{verdict}</p>}
      {comparison.parts.map(({ name, passages }) => (
        <>
          <Heading>{capitalised(name)}</Heading>
          <Passages passages={passages} />
        </>
      ))}
      {comparison.lists.map((change) => (
        <>
          <Heading>{capitalised(change.name)}</Heading>
          <Targets {...change} />
        </>
      ))}
    </>
  );
}
