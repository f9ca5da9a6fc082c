// What templates can read. docs/theme.md describes each field, and a test holds the two together.
import type { OptionValue } from "./format.ts";
import type { Html } from "./liquid/html.ts";
import type { Picture } from "./picture.ts";

/** In Liquid an empty string counts as true, so a text that may be missing is null. */
export type OptionalText = string | null;

export interface Link {
  title: string;
  url: string;
}

export interface SiteVariables {
  title: string;
  description: OptionalText;
  url: string;
  postsUrl: string;
  language: string;
  direction: "ltr" | "rtl";
  logo: Picture | null;
  cover: Picture | null;
  menu: { title: string; url: OptionalText; children: Link[] | null }[];
  menuFolds: boolean;
  footerMenu: Link[] | null;
  social: (Link & { icon: Html })[] | null;
  footer: Html;
  year: number;
  postCount: number;
  registration: boolean;
  subscribe: { url: string; form: Html } | null;
}

export interface Author {
  id: number;
  name: string;
  url: string;
}

export interface Profile {
  bio: OptionalText;
  website: OptionalText;
  avatar: Picture | null;
}

/** What a post has both in a list and on its own page. */
export interface PostBasics extends Link {
  id: number;
  publishedAt: OptionalText;
  updatedAt: OptionalText;
  readingMinutes: number;
  commentCount: number;
  image: Picture | null;
  author: Author;
  categories: Link[] | null;
  tags: Link[] | null;
  excerpt: OptionalText;
}

export interface ListedPost extends PostBasics {
  paragraphs: string[];
  hasMore: boolean;
  pinned: boolean;
  html: Html | null;
}

export interface WholePost extends PostBasics {
  summary: OptionalText;
  html: Html;
  author: Author & Partial<Profile>;
  share: (Link & { name: string; rel: string })[] | null;
  previous: Link | null;
  next: Link | null;
  related: ListedPost[] | null;
}

export interface Pager {
  page: number;
  pages: number;
  previous: OptionalText;
  next: OptionalText;
}

export interface CommentVariables {
  id: number;
  url: string;
  name: string;
  website: OptionalText;
  avatar: Picture | null;
  html: Html;
  createdAt: string;
  depth: number;
  byAuthor: boolean;
  held: boolean;
  parent: { name: Html; url: string } | null;
  replyUrl: OptionalText;
  form: Html | null;
}

export interface Discussion {
  count: number;
  open: boolean;
  items: CommentVariables[] | null;
  pager: Pager | null;
  form: Html | null;
}

export interface CountedLink extends Link {
  count: number;
}

export interface Sidebar {
  recent: ListedPost[] | null;
  categories: CountedLink[] | null;
  years: Year[] | null;
}

export interface Year extends CountedLink {
  months: CountedLink[];
}

export interface List {
  kind: "home" | "tag" | "category" | "author" | "archive" | "year" | "month";
  title: string;
  description: OptionalText;
  total: number;
  feedUrl: OptionalText;
  website: Link | null;
  avatar: Picture | null;
  isFirstPage: boolean;
}

export interface ListVariables {
  list: List;
  posts: ListedPost[];
  pager: Pager | null;
  years: Year[] | null;
}

export interface Search {
  query: OptionalText;
  total: number;
  capped: boolean;
  form: Html;
  results: readonly { title: Html; url: string; snippet: Html | null; publishedAt: OptionalText }[];
}

export interface ArticleVariables {
  post: WholePost;
  comments: Discussion | null;
  contactForm: Html | null;
}

/** The template that draws a page, and the variables of its own. */
export type PageContent =
  | ({ template: "post" | "page" } & ArticleVariables)
  | ({ template: "home" | "list" | "archive" } & ListVariables)
  | { template: "search"; search: Search; pager: Pager | null }
  | { template: "subscription"; subscription: { title: string; html: Html; form: Html | null } }
  | { template: "error"; error: { status: number; title: string; html: Html } };

export interface CommonVariables {
  site: SiteVariables;
  options: Record<string, OptionValue>;
  page: { title: OptionalText; url: OptionalText };
  sidebar: Sidebar | null;
}

/** In Liquid an empty list counts as true too. */
export const unlessEmpty = <T>(items: T[]): T[] | null => (items.length > 0 ? items : null);

export function pagerOf(page: number, pages: number, urlOf: (page: number) => string): Pager | null {
  if (pages <= 1) return null;
  return { page, pages, previous: page > 1 ? urlOf(page - 1) : null, next: page < pages ? urlOf(page + 1) : null };
}
