import { createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";

export const COMMENTS_A_POST = 5;
const BODY_BYTES = 6000;
const VOCABULARY = 30_000;
const TAGS = 200;
const SYLLABLES = "ba de fi go hu ja ke li mo nu pa re si to vu wa an el in or".split(" ");
const [FIRST_DAY, LAST_DAY] = [Date.UTC(2010, 0), Date.UTC(2025, 0)];

export interface GeneratedPost {
  number: number;
  title: string;
  slug: string;
  date: string;
  body: string;
  tags: string[];
  comments: string[];
}

/** The word of that rank. As in real text, a word's frequency is inverse to its rank. */
export const word = (rank: number): string =>
  [...rank.toString(SYLLABLES.length)].map((digit) => SYLLABLES[Number.parseInt(digit, SYLLABLES.length)]).join("");

export const slugOf = (number: number): string => `post-${number}`;
export const titleOf = (number: number): string => `Entry ${number} of the diary`;

const WORDS = Array.from({ length: VOCABULARY }, (_, rank) => word(rank));

/** The same posts on every run, spread over the same fifteen years whatever their number. */
export function* generatePosts(count: number): Generator<GeneratedPost> {
  let seed = 1;
  const random = (): number => {
    seed = (seed * 48_271) % 2_147_483_647;
    return seed / 2_147_483_647;
  };
  const words = (length: number): string =>
    Array.from({ length }, () => WORDS[Math.floor(VOCABULARY ** random())]).join(" ");

  for (let number = 1; number <= count; number++) {
    let body = "";
    for (let block = 1; body.length < BODY_BYTES; block++) {
      if (block % 4 === 0) body += `<h2>${words(4)}</h2>\n`;
      body += `<p>${words(40)}, <em>${words(2)}</em>. ${words(30)} <a href="https://example.com/">${words(2)}</a>.</p>\n`;
    }
    const instant = new Date(FIRST_DAY + ((LAST_DAY - FIRST_DAY) * number) / count);
    yield {
      number,
      title: titleOf(number),
      slug: slugOf(number),
      date: instant.toISOString().slice(0, 19).replace("T", " "),
      body,
      tags: [...new Set(Array.from({ length: 3 }, () => `topic-${Math.floor(TAGS ** random())}`))],
      comments: Array.from({ length: COMMENTS_A_POST }, () => words(25)),
    };
  }
}

const fields = (prefix: string, values: object): string =>
  Object.entries(values)
    .map(([name, value]) => `<${prefix}${name}>${value}</${prefix}${name}>`)
    .join("");

function* wordPressExport(count: number): Generator<string> {
  yield '<?xml version="1.0"?>\n<rss version="2.0" xmlns:wp="http://wordpress.org/export/1.2/"><channel>\n';
  for (const { number, title, slug, date, body, tags, comments } of generatePosts(count)) {
    const remarks = comments.map((content, index) => {
      const comment = { id: number * COMMENTS_A_POST + index, author: "Reader", date_gmt: date, content, approved: 1 };
      return `<wp:comment>${fields("wp:comment_", comment)}</wp:comment>`;
    });
    yield `<item>${fields("", { title, link: `https://old.example/${date.slice(0, 4)}/${slug}/` })}
      <content:encoded><![CDATA[${body}]]></content:encoded>
      ${fields("wp:", { post_id: number, post_name: slug, post_date_gmt: date, post_type: "post", status: "publish" })}
      ${tags.map((tag) => `<category domain="post_tag" nicename="${tag}">${tag}</category>`).join("")}
      ${remarks.join("")}</item>\n`;
  }
  yield "</channel></rss>\n";
}

export const writeWordPressExport = (path: string, count: number): Promise<void> =>
  pipeline(wordPressExport(count), createWriteStream(path));
