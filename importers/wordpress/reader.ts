import type { Finding, Reader, Row } from "../entry.ts";
import { skipped } from "../entry.ts";
import type { SourceFile } from "../files/folder.ts";
import { renumber } from "../slugs.ts";
import type { Blog } from "./blog.ts";
import { commentsOn, skippedComments } from "./comments.ts";
import { type Item, isEntry, itemOf, placeOf, wishOf } from "./item.ts";
import { requireChoice } from "./membership.ts";
import { partsByBlog, readParts } from "./parts.ts";
import { postFrom } from "./post.ts";
import { Survey } from "./survey.ts";
import { UniqueNames } from "./unique-names.ts";
import { detached, field } from "./xml.ts";

/** The part of the progress bar that the first reading fills. */
const SURVEY_SHARE = 0.03;
const FEED_FORMATS = ["rss2", "rss", "atom", "rdf"];
/** The library and the menus account for these. */
const SURVEYED = ["attachment", "nav_menu_item", "wp_navigation"];
const LEFT_OUT = new Map<string, [Row, string]>([
  ["revision", ["Revisions", "Earlier versions of a post are not imported."]],
  ["wp_block", ["Other", "It is a reusable block, copied into the posts that use it if it was public."]],
]);
/** The types in which WordPress and common plugins keep their own data. */
const MACHINERY =
  /^(?:wp_|acf|wpcf7|wpforms|nf_|frm_|mc4wp|flamingo|elementor|et_|fl-|vc_|jp_|shop_|wc_|amp_|tablepress|memberpress|ngg_|custom_css|customize_|safecss|oembed_|user_request|feedback|product_variation|scheduled-action)/;

/** Reads each file twice, so that a damaged one is refused before anything is imported. */
export const readWordPress: Reader = async function* ({ files }, options = {}) {
  const blogs = (await partsByBlog(files)).map((parts) => ({
    parts,
    survey: new Survey(options.membersOnly === "all"),
  }));
  for (const [index, { parts, survey }] of blogs.entries()) {
    for await (const share of survey.read(parts))
      yield { kind: "progress", share: ((index + share) / blogs.length) * SURVEY_SHARE };
    requireChoice(survey.membershipPlugin, options);
  }
  for (const [index, { parts, survey }] of blogs.entries()) {
    const overall = (share: number): number => SURVEY_SHARE + ((index + share) / blogs.length) * (1 - SURVEY_SHARE);
    for await (const found of blogFindings(parts, survey))
      yield found.kind === "progress" ? { ...found, share: overall(found.share) } : found;
  }
};

async function* blogFindings(parts: SourceFile[], survey: Survey): AsyncGenerator<Finding> {
  const { blog, authors, terms, library, menus } = survey;

  yield { kind: "site", urls: oldSiteUrls(survey) };
  yield* authors.findings(blog);
  yield* terms.findings(blog);
  yield* library.findings(blog, survey.hiddenIds);
  yield* itemFindings(parts, survey);
  for (const [source, target] of redirects(survey))
    yield { kind: "redirects", place: source, record: { source, target } };
  yield* menus.findings(blog, terms);
}

function oldSiteUrls({ blog, library }: Survey): string[] {
  const home = blog.url ? [blog.url.origin + blog.folder] : [];
  const hosted = home.map((url) => url.replace(/\.wordpress\.com$/, ".files.wordpress.com"));
  return [...new Set([...home, ...hosted, ...library.origins()])];
}

async function* itemFindings(parts: SourceFile[], survey: Survey): AsyncGenerator<Finding> {
  const names = new UniqueNames();
  for await (const { elements, share } of readParts(parts)) {
    for (const item of elements
      .filter(({ name }) => name === "item")
      .map((element) => itemOf(element, survey.isClosed))) {
      if (isEntry(item)) {
        const source = `${survey.blog.key}/post/${names.claim(detached(identityOf(item, survey.blog)))}`;
        const post = renumber(postFrom(item, source, survey), survey.slugs.substitute(detached(wishOf(item))));
        survey.menus.notePost(item, source);
        yield post;
        for (const finding of commentsOn(item, post, survey.authors)) yield finding;
      } else {
        if (!SURVEYED.includes(item.type)) yield leftOut(item);
        yield* skippedComments(item);
      }
    }
    yield { kind: "progress", share };
  }
}

/** What stays the same when the post is edited and the blog exported again. */
function identityOf({ element, id, title }: Item, blog: Blog): string {
  const url = (field(element, "guid") || field(element, "link")).replace(/^https?:\/\/(?:www\.)?/, "");
  const identity = (id || url || `${field(element, "wp:post_date")} ${title}`).slice(0, 500);
  return blog.isLocal ? `${identity} ${field(element, "wp:post_date_gmt")}` : identity;
}

/** WordPress also gives the status "publish" to forms, templates and settings, which had no page of their own. */
function wasRead({ element, type, status }: Item): boolean {
  const hasPage = !/[?&](?:amp;|#038;)?post_type=/.test(field(element, "link"));
  return (status === "publish" || status === "future") && hasPage && !LEFT_OUT.has(type) && !MACHINERY.test(type);
}

function leftOut(item: Item): Finding {
  const { type, status } = item;
  if (type === "post" || type === "page") {
    const reason = status === "trash" ? "It was in the trash." : "It is an automatic draft that was never saved.";
    return skipped(type === "post" ? "Posts" : "Pages", placeOf(item), reason);
  }
  if (wasRead(item)) {
    const reason = `It was published as a “${type}”, which Flyleaf has nothing like. Make it a post or page in WordPress.`;
    return skipped("Posts", placeOf(item), reason, true);
  }
  const [row, reason] = LEFT_OUT.get(type) ?? ["Other", `Flyleaf has nothing like the type “${type}”.`];
  return skipped(row, placeOf(item), reason);
}

function* redirects({ blog, terms, periods }: Survey): Generator<[string, string]> {
  const { folder } = blog;
  if (folder) yield [folder, "/"];
  yield [`${folder}/feed`, "/feed.xml"];
  for (const format of FEED_FORMATS) {
    yield [`${folder}/feed/${format}`, "/feed.xml"];
    yield [`/?feed=${format}`, "/feed.xml"];
  }
  yield* terms.feeds(blog);
  for (const period of periods) yield [`${folder}/${period}`, `/archive/${period.slice(0, 7)}`];
}
