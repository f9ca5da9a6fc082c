/** What may follow a name in a path that Flyleaf answers itself. */
const ANYTHING = /^(\/|$)/;
const NOTHING = /^$/;
const MORE_SEGMENTS = /^\//;

interface BuiltInPath {
  /** How the path begins. No post can have this as its slug. */
  name: string;
  /** Absent where it depends on what is stored: the page of a tag that does not exist may redirect. */
  rest?: RegExp;
  /** Never cached, and answered by the routes that load on first use. */
  isPrivate?: boolean;
}

const PRIVATE_NAMES = "account admin api comment confirm invite login logout preview register reset setup".split(" ");

/**
 * A user's page may have any other slug, so this list cannot grow: new pages go under /-/, /account, /admin or /api.
 */
const BUILT_IN_PATHS: BuiltInPath[] = [
  ...PRIVATE_NAMES.map((name) => ({ name, rest: ANYTHING, isPrivate: true })),
  { name: "-/subscribe", rest: ANYTHING, isPrivate: true },
  { name: "-/unsubscribe", rest: ANYTHING, isPrivate: true },
  { name: "-", rest: ANYTHING },
  { name: "archive", rest: /^(\/\d{4}(\/\d\d)?)?(\/page\/\d+)?$/ },
  { name: "assets", rest: MORE_SEGMENTS },
  { name: "author" },
  { name: "category" },
  { name: "favicon.ico", rest: NOTHING },
  { name: "favicon.svg", rest: NOTHING },
  { name: "feed", rest: /^\.(xml|json)$/ },
  { name: "health", rest: NOTHING },
  { name: "media", rest: MORE_SEGMENTS },
  { name: "page", rest: /^\/\d+$/ },
  { name: "robots.txt", rest: NOTHING },
  { name: "s", rest: MORE_SEGMENTS },
  { name: "search", rest: NOTHING },
  { name: "sitemap", rest: /^(-\d+)?\.xml$/ },
  { name: "tag" },
  { name: "theme.css", rest: NOTHING },
];

export const RESERVED_SLUGS = new Set(BUILT_IN_PATHS.map(({ name }) => name));

/** As route patterns. */
export const PRIVATE_PATHS = BUILT_IN_PATHS.filter(({ isPrivate }) => isPrivate).map(({ name }) => `/${name}/*`);

/** Whether Flyleaf answers there whatever the site holds, so that a redirect from there would never be reached. */
export function isBuiltInPath(path: string): boolean {
  return BUILT_IN_PATHS.some(
    ({ name, rest }) => path.startsWith(`/${name}`) && rest?.test(path.slice(name.length + 1)),
  );
}
