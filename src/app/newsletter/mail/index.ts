import { eq, inArray, or } from "drizzle-orm";
import type { Element, ElementContent } from "hast";
import { toHtml } from "hast-util-to-html";
import { defaultTreeAdapter } from "parse5";
import { type Media, media } from "../../../../drizzle/media.ts";
import type { App } from "../../../core/app.ts";
import { postPath } from "../../../core/http/paths.ts";
import { fromSite, senderDomain } from "../../../core/mail.ts";
import type { Site } from "../../../core/site.ts";
import type { Message } from "../../../core/smtp/session.ts";
import { formatTime } from "../../../core/text/dates.ts";
import { mailPath } from "../../../features/media/image.ts";
import type { FullPost } from "../../../features/posts/queries.ts";
import { inLanguage } from "../../../features/posts/render/in-language.ts";
import { parseWith } from "../../../features/posts/render/parse.ts";
import { unsubscribeHeaders, unsubscribeUrl } from "../../../features/subscribers/links.ts";
import { type Frame, frameHtml, frameText } from "./frame.tsx";
import { plainText } from "./plain-text.ts";
import { bytesOf, shortened } from "./shorten.ts";
import { COLUMN_WIDTH, hasMaths, LIBRARY_IMAGE, simplify } from "./simplify.ts";
import { inlineStyles, readableAccent } from "./styles.ts";

/** Gmail hides whatever follows 102 KB of HTML, which would be the unsubscribe link. Providers add a little. */
const MAX_HTML_BYTES = 97_000;
const LOGO_HEIGHT = 40;

/** Makes a post's mail, and gives the function that addresses it. Only the unsubscribe link differs between copies. */
export async function newsletterMail(
  app: App,
  site: Site,
  post: FullPost,
): Promise<(email: string, token: string) => Message> {
  const { settings, words } = site;
  const images = await libraryImages(app, site, post);
  const parsed = bodyOf(inLanguage(post.html, words));
  const frame = frameOf(app, site, post, images, hasMaths(parsed));
  const nodes = simplify(parsed, {
    url: frame.url,
    words,
    images: new Map(images.map((image) => [image.hash, image])),
  });
  const start = words.direction === "rtl" ? "right" : "left";
  inlineStyles(nodes, { accent: readableAccent(settings.accentColor, "light"), start });

  // As long as the longest token. Nobody can know it, so no post holds it.
  const mark = crypto.getRandomValues(new Uint8Array(32)).toHex();
  const around = { unsubscribeUrl: unsubscribeUrl(site.url, mark), isShortened: true };
  const room = MAX_HTML_BYTES - bytesOf(frameHtml(frame, { ...around, body: "" }));
  const whole = toHtml(nodes);
  around.isShortened = bytesOf(whole) > room;
  const kept = around.isShortened ? shortened(nodes, room) : nodes;
  const html = frameHtml(frame, { ...around, body: around.isShortened ? toHtml(kept) : whole });
  const text = frameText(frame, { ...around, body: plainText(kept) });

  const listHeaders = {
    "List-Id": `<posts.${senderDomain(app)}>`,
    Precedence: "bulk",
    "X-Auto-Response-Suppress": "OOF",
  };
  return (email, token) =>
    fromSite(app, site, {
      to: email,
      subject: post.title,
      html: html.replace(mark, token),
      text: text.replace(mark, token),
      replyTo: settings.newsletterReplyTo || undefined,
      headers: { ...listHeaders, ...unsubscribeHeaders(site.url, token) },
    });
}

/** Stored HTML has passed the renderer's limits, and has more elements than its source, so it gets none here. */
function bodyOf(html: string): ElementContent[] {
  const root = parseWith(html, defaultTreeAdapter).children.at(-1) as Element;
  return (root.children.at(-1) as Element).children;
}

function libraryImages({ db }: App, site: Site, post: FullPost): Promise<Media[]> {
  const hashes = Array.from(post.html.matchAll(new RegExp(LIBRARY_IMAGE, "g")), ([, hash = ""]) => hash);
  return db
    .select()
    .from(media)
    .where(or(inArray(media.hash, [...new Set(hashes)]), eq(media.id, site.settings.logoId ?? 0)));
}

function frameOf(app: App, site: Site, post: FullPost, images: Media[], hasMaths: boolean): Frame {
  const { settings } = site;
  const { image } = post;
  const logo = images.find(({ id }) => id === settings.logoId);
  const scale = logo ? Math.min(1, LOGO_HEIGHT / logo.height, COLUMN_WIDTH / 2 / logo.width) : 1;
  return {
    site,
    url: site.url + postPath(post),
    title: post.title,
    summary: post.summary,
    excerpt: post.excerpt.slice(0, 200).toWellFormed(),
    // Without the right-to-left mark, a name in Latin letters draws the day's number away from its month.
    byline: `${post.author.name}${site.words.direction === "rtl" ? "\u200f" : ""} · ${formatTime(post.publishedAt ?? app.clock.now(), "date", settings)}`,
    logo: logo && {
      src: site.url + mailPath(logo),
      width: Math.round(logo.width * scale),
      height: Math.round(logo.height * scale),
    },
    image: image
      ? { ...image, src: site.url + mailPath(image), width: Math.min(COLUMN_WIDTH, image.width) }
      : undefined,
    hasMaths,
    takesComments: settings.commentsOpen && post.commentsOpen,
  };
}
