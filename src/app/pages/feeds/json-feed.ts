import { iso } from "../../../core/time.ts";
import { enclosureOf } from "../../../features/files/enclosure.ts";
import type { Feed } from "./feed.ts";

function attachmentsOf(html: string): object[] | undefined {
  const audio = enclosureOf(html);
  return audio && [{ url: audio.url, mime_type: audio.type, size_in_bytes: audio.bytes }];
}

export function jsonFeed(feed: Feed): string {
  return JSON.stringify({
    version: "https://jsonfeed.org/version/1.1",
    title: feed.title,
    description: feed.description || undefined,
    language: feed.language,
    home_page_url: feed.homeUrl,
    feed_url: feed.feedUrl,
    items: feed.items.map((post) => ({
      id: post.id,
      url: post.url,
      title: post.title,
      summary: post.excerpt || undefined,
      content_html: post.html,
      image: post.image,
      date_published: iso(post.publishedAt),
      date_modified: iso(post.modifiedAt),
      authors: [post.author],
      tags: post.terms,
      attachments: attachmentsOf(post.html),
    })),
  });
}
