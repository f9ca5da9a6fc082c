import { type Bench, type Blog, importBlog, OWNER, openBlog } from "../blog.ts";
import { slugOf, titleOf, word } from "../content.ts";
import { checkedPage, percentile, timed } from "../load.ts";
import { runSql } from "../mariadb.ts";
import { against, printTable } from "../table.ts";

const [SMALL, LARGE] = [10_000, 100_000];
const [WARM_UP, SAMPLES] = [30, 100];
/** Tables that grow with the blog. */
const GROWING = /^(?:posts|comments|parent|post_terms|terms|search_entries|redirects|media)$/;

type Route = [name: string, goal: number, page: (posts: number) => [path: string, words: string]];

const searching =
  (rank: number): Route[2] =>
  () => [`/search?q=${word(rank)}`, "<mark>"];

const ROUTES: Route[] = [
  ["home", 1.5, (posts) => ["/", titleOf(posts)]],
  ["post", 1.5, (posts) => [`/${slugOf(posts / 2)}`, titleOf(posts / 2)]],
  ["tag", 1.5, () => ["/tag/topic-1", "of the diary"]],
  ["author", 1.5, (posts) => ["/author/owner", titleOf(posts)]],
  ["month", 1.5, () => ["/archive/2018/05", "of the diary"]],
  ["feed", 1.5, (posts) => ["/feed.xml", titleOf(posts)]],
  ["admin's list", 1.5, (posts) => ["/admin/posts", titleOf(posts)]],
  ["dashboard", 1.5, () => ["/admin", "No drafts"]],
  ["API, a tag's posts", 1.5, () => ["/api/v1/posts?tag=topic-1", "of the diary"]],
  ["last page", 3, (posts) => [`/page/${posts / 5}`, titleOf(1)]],
  ["month counts", 3, () => ["/archive", "/archive/2018/05"]],
  ["search, a word in one post", 3, () => ["/search?q=4321", titleOf(4321).replace("4321", "<mark>4321</mark>")]],
  ["search, a word in 0.5% of posts", 3, searching(20_000)],
  ["search, a word in 10%", 3, searching(1000)],
  ["search, a word in 40%", 3, searching(200)],
  ["search, a word in all", 3, searching(2)],
  ["search, a word in all titles", 3, () => ["/search?q=diary", "<mark>"]],
];

export async function importing(bench: Bench): Promise<void> {
  const [small, large] = [await importBlog(bench, SMALL), await importBlog(bench, LARGE)];
  printTable(
    "Importing a WordPress export, with tags and five comments a post",
    ["posts", "seconds", "posts a second", "the command's peak MB"],
    [
      [SMALL, small.seconds, against(SMALL / small.seconds, "≥", 150), small.megabytes],
      [LARGE, large.seconds, LARGE / large.seconds, against(large.megabytes, "≤", 300)],
    ],
  );
}

async function readerOf(url: string, posts: number): Promise<(route: Route) => Promise<number>> {
  const login = await fetch(`${url}/login`, { method: "POST", body: new URLSearchParams(OWNER), redirect: "manual" });
  const headers = {
    Cookie: login.headers
      .getSetCookie()
      .map((line) => line.split(";")[0])
      .join("; "),
  };
  return ([, , page]) => {
    const [path, words] = page(posts);
    return timed(() => checkedPage(url + path, words, /^\/(admin|api)/.test(path) ? undefined : "miss", { headers }));
  };
}

/** The growing tables that the statements of `work` would read from end to end. */
async function scansOf(blog: Blog, work: () => Promise<unknown>): Promise<string[]> {
  const statements: string[] = [];
  blog.intercept = (query) => statements.push(query);
  await work();
  blog.intercept = undefined;
  const steps = (await Promise.all(statements.map((query) => runSql(blog.mysqlUrl, `explain ${query}`)))).flat();
  return steps
    .filter(({ table, type }) => GROWING.test(table) && ["ALL", "index"].includes(type))
    .map(({ table }) => table);
}

export async function scale(bench: Bench): Promise<void> {
  await using small = await openBlog(bench, SMALL);
  await using large = await openBlog(bench, LARGE);
  await using smallSite = await small.serve({ cache: false });
  await using largeSite = await large.serve({ cache: false });
  const [readSmall, readLarge] = [await readerOf(smallSite.url, SMALL), await readerOf(largeSite.url, LARGE)];

  const rows: (string | number)[][] = [];
  for (const route of ROUTES) {
    const [few, many]: [number[], number[]] = [[], []];
    for (let sample = 0; sample < WARM_UP + SAMPLES; sample++) {
      few.push(await readSmall(route));
      many.push(await readLarge(route));
    }
    const at = (times: number[], share: number): number => percentile(times.slice(WARM_UP), share);
    const scans = await scansOf(large, () => readLarge(route));
    const ratio = against(at(many, 0.5) / at(few, 0.5), "≤", route[1]);
    rows.push([
      route[0],
      at(few, 0.5),
      at(many, 0.5),
      at(many, 0.99),
      ratio,
      `${against(scans.length, "≤", 0)} ${scans}`,
    ]);
  }
  printTable(
    "Uncached pages at 10,000 and 100,000 posts, one request at a time",
    ["", "median ms, small", "median ms, large", "p99 ms, large", "ratio", "table scans"],
    rows,
  );
}
