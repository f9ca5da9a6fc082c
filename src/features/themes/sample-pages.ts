import { DEFAULT_SETTINGS } from "../../core/settings.ts";
import { blankSite, type Site } from "../../core/site.ts";
import type { View } from "./draw.ts";
import { Html } from "./liquid/html.ts";
import { pictureOf } from "./picture.ts";
import type { CommentVariables, List, ListedPost, PageContent, Pager, WholePost, Year } from "./variables.ts";

const TIME = "2026-03-14T09:30:00.000Z";
const LINK = { title: "Sample", url: "/sample" };
const FORM = new Html("<form></form>");
const PAGER: Pager = { page: 2, pages: 3, previous: "/", next: "/page/3" };
const YEARS: Year[] = [{ title: "2026", url: "/archive/2026", count: 12, months: [{ ...LINK, count: 12 }] }];
const SIZES = { src: "/media/sample.webp", srcset: "", width: 1600, height: 900 };
const PICTURE = pictureOf({
  ...SIZES,
  hash: "0".repeat(32),
  extension: "jpg",
  animated: false,
  alt: "A sample",
  caption: "A caption",
  focusX: 50,
  focusY: 50,
});

/** Each page is tried twice: with every field that may be missing (`full`), and with none of them. */
function samplesOf(full: boolean): PageContent[] {
  const some = <T>(value: T): T | null => (full ? value : null);
  const html = new Html(full ? '<h2 id="one">One</h2><p>Text.</p><h3 id="two">Two</h3><h2 id="three">Three</h2>' : "");
  const author = { id: 1, name: "Author", url: "/author/author" };
  const basics = {
    ...LINK,
    id: 1,
    publishedAt: TIME,
    updatedAt: some(TIME),
    readingMinutes: 1,
    commentCount: full ? 1 : 0,
    image: some(PICTURE),
    author,
    categories: some([LINK]),
    tags: some([LINK, LINK]),
    excerpt: some("Text."),
  };
  const listed: ListedPost = {
    ...basics,
    paragraphs: full ? ["Text."] : [],
    hasMore: full,
    pinned: full,
    html: some(html),
  };
  const post: WholePost = {
    ...basics,
    summary: some("A summary."),
    html,
    author: { ...author, bio: some("A biography."), website: some("https://example.com/"), avatar: some(PICTURE) },
    share: some([{ ...LINK, name: "email", rel: "nofollow noopener" }]),
    previous: some(LINK),
    next: some(LINK),
    related: some([listed]),
  };
  const comment: CommentVariables = {
    id: 2,
    url: "/comment/2",
    name: "Reader",
    website: "https://example.com/",
    avatar: PICTURE,
    html,
    createdAt: TIME,
    depth: 1,
    byAuthor: true,
    held: true,
    parent: { name: new Html("Reader"), url: "/comment/1" },
    replyUrl: "/comment/2/reply",
    form: FORM,
  };
  const pager = some(PAGER);
  const comments = { count: basics.commentCount, open: full, items: some([comment]), pager, form: some(FORM) };
  const listOf = (template: "home" | "list" | "archive", kind: List["kind"], count: number): PageContent => ({
    template,
    list: {
      kind,
      title: "Sample",
      description: some("A description."),
      total: count,
      feedUrl: some("/feed.xml"),
      website: some(LINK),
      avatar: some(PICTURE),
      isFirstPage: count < 50,
    },
    posts: Array(count).fill(listed),
    pager,
    years: some(YEARS),
  });
  const result = { title: html, url: LINK.url, snippet: html, publishedAt: TIME };
  const search = { query: some("sample"), total: basics.commentCount, capped: full, form: FORM };
  return [
    { template: "post", post, comments, contactForm: null },
    { template: "page", post, comments: null, contactForm: some(FORM) },
    ...[0, 1, 12, 50].map((count) => listOf("home", "home", count)),
    ...(["tag", "category", "author"] as const).map((kind) => listOf("list", kind, full ? 5 : 0)),
    ...(["archive", "year", "month"] as const).map((kind) => listOf("archive", kind, full ? 50 : 0)),
    { template: "search", search: { ...search, results: full ? [result] : [] }, pager },
    { template: "subscription", subscription: { title: "Sample", html, form: some(FORM) } },
    { template: "error", error: { status: 404, title: "Not found", html } },
  ];
}

const FULL_SITE: Site = {
  ...blankSite("https://example.com"),
  settings: { ...DEFAULT_SETTINGS, description: "A description.", footerText: "© {year}", registration: true },
  menus: {
    header: [
      { label: "Sample", href: "/sample", children: [{ label: "Child", href: "/child" }] },
      { label: "Archive", href: "/archive", children: [] },
    ],
    footer: [{ label: "Sample", href: "/sample" }],
    social: [{ label: "Sample", href: "https://example.com/", icon: "<svg></svg>" }],
  },
  logo: SIZES,
  canMail: true,
  cover: { ...SIZES, alt: "A cover", social: SIZES.src },
};

export function samplePages(): { site: Site; views: View[] }[] {
  return [true, false].map((full) => {
    const contents = samplesOf(full);
    const recent = contents.flatMap((content) => ("posts" in content ? content.posts : [])).slice(0, 5);
    const sidebar = full ? { recent, categories: [{ ...LINK, count: 12 }], years: YEARS } : null;
    const details = full ? { title: "Sample", path: "/" } : {};
    return { site: full ? FULL_SITE : blankSite(), views: contents.map((content) => ({ details, content, sidebar })) };
  });
}
