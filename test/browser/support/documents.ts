// Markdown texts made at random. To have a new kind of block sent round the modes, add its spelling to `LEAVES`.
import * as fc from "fast-check";

const oneOf = fc.constantFrom<string[]>;
const some = <Item>(item: fc.Arbitrary<Item>, maxLength = 3) => fc.array(item, { minLength: 1, maxLength });
const indented = (text: string, width: number) => text.replace(/\n(?=.)/g, `\n${" ".repeat(width)}`);
const quoted = (text: string) => text.replace(/^(?=.)/gm, " ").replace(/^/gm, ">");

const word = oneOf("tide", "Low", "café", "写真", "مرحبا", "🌊", "snake_case", "it's", '"so"', "a.b", "(aside)", "50%");
const words = some(word).map((list) => list.join(" "));
/** Text that would be markup without its escapes. */
const sign = oneOf(
  ..."\\* \\_x\\_ \\[a\\] \\<b> &amp;amp; \\# \\` \\\\ \\| \\~\\~x\\~\\~ 1\\. \\- \\> $5 \\$\\$ &nbsp;x".split(" "),
);
const tex = oneOf("x^2", "\\frac{a}{b}", "a_1 * b_2 * c", "a < b", "\\{ x \\}");

const inline = fc.oneof(
  { arbitrary: words, weight: 4 },
  sign,
  fc.tuple(oneOf("*", "_", "**", "__", "~~", "`", "***"), words).map(([mark, text]) => mark + text + mark),
  fc.tuple(oneOf("kbd", "mark", "sub"), words).map(([tag, text]) => `<${tag}>${text}</${tag}>`),
  fc
    .tuple(words, oneOf("(/café)", '(https://example.com/a_b "Title")', "(xmpp:a@example.com)", "[ref]"))
    .map(([text, to]) => `[${text}]${to}`),
  oneOf("https://example.com/a_b_c", "www.example.com", "<https://example.org>", "![A *leaf*](/favicon.svg)"),
  tex.map((each) => `so $$${each}$$`),
  oneOf("noted[^1]", "noted[^tide]", "twice[^1][^tide]"),
);
const line = some(inline, 4).map((list) => list.join(" "));
const paragraph = fc.tuple(some(line, 2), oneOf("\n", "  \n")).map(([lines, gap]) => lines.join(gap));

const FILE = "/-/files/0123456789abcdef0123456789abcdef";
const LEAVES = [
  fc.tuple(oneOf("## ", "### "), line).map((parts) => parts.join("")),
  fc
    .tuple(oneOf("```", "~~~"), oneOf("", "js", "haskell"), oneOf("let a;", "  a\n\n<b> $$x$$", ""))
    .map(([fence, language, code]) => `${fence}${language}\n${code}\n${fence}`),
  some(tex, 2).map((lines) => `$$\n${lines.join(" \\\\\n")}\n$$`),
  fc.tuple(words, oneOf("", " .center", " .right")).map(([label, side]) => `[${label}](/join){.button${side}}`),
  fc
    .tuple(words, line, oneOf("---", ":-:", "--:"))
    .map(([head, cell, rule]) => `| ${head} | B |\n|${rule}|---|\n| ${cell} | |`),
  oneOf("***", "[TOC]", "[One](/1){.button} [Two](/2){.button}"),
  fc
    .tuple(oneOf("", " wide", " left"), words)
    .map(([place, caption]) => `::: image${place}\n[![Alt](/favicon.svg)](/about)\n*${caption}*\n:::`),
  words.map((caption) => `::: gallery\n![A](/a.png)\n${caption}\n![B](/b.png)\n\nBoth\n:::`),
  oneOf("https://open.spotify.com/track/4uLU6hMCjMI75M1A2tKUQC", "::: player\nhttps://vimeo.com/42\nA caption\n:::"),
  oneOf(`[Episode 1](${FILE}/episode-1.mp3)`, `[Report](${FILE}/report.pdf "A caption")`, `[Clip](${FILE}/clip.webm)`),
];
const leaf = fc.oneof({ arbitrary: paragraph, weight: 4 }, ...LEAVES);

const listOf = (inside: fc.Arbitrary<string>) =>
  fc
    .tuple(
      oneOf("- ", "* ", "1. ", "3) "),
      some(fc.tuple(oneOf("", "", "[ ] ", "[x] "), line, fc.option(inside, { freq: 2 }))),
    )
    .map(([marker, items]) =>
      items
        .map(([box, text, more]) => marker + indented(box + text + (more ? `\n\n${more}` : ""), marker.length))
        .join("\n"),
    );

function holding(inside: fc.Arbitrary<string>) {
  const content = some(inside, 2).map((blocks) => blocks.join("\n\n"));
  return fc.oneof(
    listOf(inside),
    content.map(quoted),
    fc.tuple(oneOf("NOTE", "tip", "WARNING", "PLAIN"), content).map(([kind, text]) => quoted(`[!${kind}]\n\n${text}`)),
    fc
      .tuple(oneOf("", " open"), words, content)
      .map(([open, title, text]) => `<details${open}>\n<summary>${title}</summary>\n\n${text}\n\n</details>`),
  );
}

const block = fc.oneof(
  leaf,
  holding(leaf),
  holding(fc.oneof(leaf, holding(leaf))),
  oneOf("<!--more-->", "Setext\n------"),
);

/** `blocks` are the text's own, and `definitions` those of its footnotes and its link. */
export const documents = fc.record({
  blocks: some(block, 5),
  definitions: fc
    .tuple(words, fc.option(oneOf("More.", "- a\n- b", "```\ncode\n```")))
    .map(([note, more]) => [
      "[ref]: https://example.com/ref",
      `[^1]: ${note}`,
      indented(`[^tide]: _A_ note.${more ? `\n\n${more}` : ""}`, 4),
    ]),
  lineBreaks: fc.boolean(),
  dollarMaths: fc.boolean(),
});
