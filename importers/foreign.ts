import { Failure } from "./failure.ts";
import type { Folder } from "./files/folder.ts";
import type { Format } from "./formats.ts";

type Signs = Pick<Format, "inFile" | "inFolder">;

const fromFeed = (path: string): string => `Save the blog's feed, at ${path}, and import that.`;
const THROUGH_WORDPRESS = "WordPress can import it, and Flyleaf reads what WordPress then exports.";
const WORDPRESS_EXPORT = "In WordPress, choose Tools → Export → All content, and import that file.";
const PASTE = "Copy its text, and paste it into a new post: the editor keeps headings, lists and links.";

/** Empty for a folder that cannot be listed, which is left for a reader to report. */
export function namesIn(folder: Folder, path?: string): string[] {
  try {
    return folder.list(path).map(({ name }) => name);
  } catch (error) {
    if (error instanceof Failure) return [];
    throw error;
  }
}

function foreign(label: string, advice: string, signs: Signs): Format {
  const load: Format["load"] = async () => (source) => {
    throw new Failure(`${(source.files[0] ?? source).name} is ${label}, which Flyleaf does not import. ${advice}`);
  };
  return { id: "foreign", label, ...signs, takesSeveral: true, load };
}

const starting = (sign: RegExp): Signs => ({ inFile: (head) => sign.test(head) });

const isSql = (head: string): boolean =>
  /^(?:-- (?:MySQL|MariaDB|phpMyAdmin|PostgreSQL)|CREATE TABLE |INSERT INTO )/im.test(head);
const dumpWith = (tables: RegExp): Signs => ({ inFile: (head) => isSql(head) && tables.test(head) });

const isPage = (head: string): boolean =>
  /^\s*(?:<\?xml[^>]*>\s*)?(?:<!--.*?-->\s*)?<(?:!doctype html|html)\b/is.test(head);
const pageWith = (sign: RegExp): Signs => ({ inFile: (head) => isPage(head) && sign.test(head) });

/** What people try to import and Flyleaf does not read, each with the next thing to try. The first that fits is taken. */
export const FOREIGN: Format[] = [
  foreign("a Tumblr export", `${fromFeed("/rss")} For all of its posts, go through WordPress's Tumblr importer.`, {
    inFile: (head) => /<tumblr[\s>]|^var tumblr_api_read/.test(head),
    inFolder: (folder) => folder.has("posts_index.html") || (folder.has("posts.zip") && folder.has("media")),
  }),
  foreign("a Movable Type or TypePad export", THROUGH_WORDPRESS, {
    inFile: (head) =>
      (/^(?:AUTHOR|TITLE): /m.test(head) && /^-----\nBODY:/m.test(head)) || /<movabletype[\s>]/.test(head),
  }),
  foreign("a LiveJournal export", THROUGH_WORDPRESS, starting(/<livejournal[\s>]/)),
  foreign(
    "a Disqus export",
    "Have Disqus sync its comments to the old blog, and export that.",
    starting(/<disqus[\s>]/),
  ),
  foreign("a beehiiv export", "Turn on the publication's RSS feed in beehiiv's settings, save it, and import that.", {
    inFile: (head) => /^[^\n]*\b(?:web_title|content_html)\b[^\n]*\bweb_\w+/i.test(head),
  }),
  foreign("a Notion export in HTML", "Export it again as Markdown & CSV, and import that.", {
    inFolder: (folder) => namesIn(folder).some((name) => / [\da-f]{32}\.html$/.test(name)),
  }),
  foreign("a backup by All-in-One WP Migration", WORDPRESS_EXPORT, {
    inFile: (_, { path }) => /\.wpress$/i.test(path),
  }),
  foreign("a WordPress database", WORDPRESS_EXPORT, dumpWith(/_(?:commentmeta|postmeta)\b|\bwp_\w+/)),
  foreign("a Drupal database", fromFeed("/rss.xml"), dumpWith(/\b(?:node_field_data|block_content|cache_bootstrap)\b/)),
  foreign("a Joomla database", fromFeed("?format=feed"), dumpWith(/_(?:action_logs|assets|banner_clients)`/)),
  foreign("a Joomla export", fromFeed("?format=feed"), {
    inFile: (head, { path }) => /<j2xml[\s>]/.test(head) || /\.jpa$/i.test(path),
  }),
  foreign("a database", "Use the old blog's own export, or else save its RSS or Atom feed, and import that.", {
    inFile: (head) => isSql(head) || head.startsWith("SQLite format 3"),
  }),
  foreign("a Word document", PASTE, {
    inFile: (head, { path }) => head.startsWith("{\\rtf") || /\.doc$/i.test(path),
    inFolder: (folder) => folder.has("word/document.xml"),
  }),
  foreign("a spreadsheet", "If it lists subscribers, save it as CSV, and import that under Subscribers in the admin.", {
    inFolder: (folder) => folder.has("xl/workbook.xml"),
  }),
  foreign("an OpenDocument file or an e-book", PASTE, {
    inFolder: (folder) => folder.has("mimetype") && folder.has("META-INF"),
  }),
  foreign("a PDF", `${PASTE} To offer it for download, upload it under Files.`, starting(/^%PDF-/)),
  foreign(
    "a Blogger theme",
    "In Blogger, choose Settings → Back up content, and import that.",
    starting(/<b:skin\b|xmlns:b=/),
  ),
  foreign(
    "a JSON Feed",
    "Most sites that have one also have RSS or Atom. Save that, and import it.",
    starting(/^\s*\{.{0,2000}jsonfeed\.org/s),
  ),
  foreign("a list of feeds", "Save the feed of the blog that is moving, and import that.", starting(/<opml[\s>]/)),
  foreign(
    "a sitemap",
    "It has no text. Use the old blog's export, or else its feed.",
    starting(/<(?:urlset|sitemapindex)[\s>]/),
  ),
  foreign(
    "a page of a Squarespace site",
    "In Squarespace, choose Settings → Import & Export Content → Export → WordPress, and import that file.",
    pageWith(/This is Squarespace|static1\.squarespace\.com/),
  ),
  foreign("a page of a Wix site", fromFeed("/blog-feed.xml"), pageWith(/content="Wix\.com|static\.wixstatic\.com/)),
  foreign("a page of a Drupal site", fromFeed("/rss.xml"), pageWith(/content="Drupal/)),
  foreign("a page of a Joomla site", fromFeed("?format=feed"), pageWith(/content="Joomla/)),
  foreign(
    "a web page",
    "If you meant to save an export or a feed, the site sent this page instead, perhaps to ask for a login. Download it again.",
    { inFile: isPage },
  ),
  foreign("a list of email addresses", "If they are your subscribers, import it under Subscribers in the admin.", {
    inFile: (head) => !/^\s*[<{[]/.test(head) && isListOfAddresses(head),
  }),
];

function isListOfAddresses(head: string): boolean {
  const lines = head.split("\n", 50).filter((line) => line.trim());
  return lines.filter((line) => /\w@[\w-]+\.\w/.test(line)).length >= Math.max(1, lines.length / 2);
}
