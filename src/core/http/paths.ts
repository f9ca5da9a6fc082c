export const postPath = (post: { slug: string }): string => `/${encodeURIComponent(post.slug)}`;

export const editPath = (post: { id: number }): string => `/admin/posts/${post.id}`;

export const postStatsPath = (post: { id: number }): string => `/admin/stats/posts/${post.id}`;

export const termPath = (term: { kind: string; slug: string }): string =>
  `/${term.kind}/${encodeURIComponent(term.slug)}`;

export const authorPath = (author: { username: string }): string => `/author/${encodeURIComponent(author.username)}`;

export const monthPath = (month: number): string =>
  `/archive/${Math.floor(month / 12)}/${String((month % 12) + 1).padStart(2, "0")}`;

/** Where the latest posts are listed. */
export const postsPath = (site: { frontPageSlug?: string }): string => (site.frontPageSlug ? "/-/posts" : "/");

export const pagedPath = (base: string, page: number): string =>
  page === 1 ? base : `${base === "/" ? "" : base}/page/${page}`;

/** A route parameter that fits an INT column. */
export const ID = "{[1-9][0-9]{0,8}}";

/** The address if it stays on this site, as a browser would read it. */
export function localPath(href: string | undefined): string | undefined {
  const base = "http://site.invalid";
  const url = href?.startsWith("/") ? URL.parse(href, base) : null;
  return url?.origin === base && !url.pathname.startsWith("//") ? url.pathname + url.search + url.hash : undefined;
}

export const idOf = (c: { req: { param(name: string): string | undefined } }): number => Number(c.req.param("id"));

export type Query = Record<string, string | number | undefined>;

/** Empty values are left out. */
export function withQuery(path: string, query: Query): string {
  const pairs = Object.entries(query).flatMap(([name, value]): [string, string][] =>
    value ? [[name, String(value)]] : [],
  );
  return pairs.length > 0 ? `${path}?${new URLSearchParams(pairs)}` : path;
}

const BASE_62 = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

export function shortPath(post: { id: number }): string {
  let code = "";
  for (let rest = post.id; rest > 0; rest = Math.floor(rest / BASE_62.length))
    code = BASE_62[rest % BASE_62.length] + code;
  return `/s/${code}`;
}

export function idInCode(code: string): number {
  return [...code].reduce((id, digit) => id * BASE_62.length + BASE_62.indexOf(digit), 0);
}
