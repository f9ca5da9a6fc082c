import { setTimeout as sleep } from "node:timers/promises";
import { withOwnerToken } from "../../cli/local/token.ts";
import { type Bench, openBlog } from "../blog.ts";
import { slugOf, titleOf } from "../content.ts";
import { startFloor } from "../floors.ts";
import { checkedPage, percentile, type Throughput, throughputs, timed } from "../load.ts";
import { runSql } from "../mariadb.ts";
import { against, printTable } from "../table.ts";
import { startWordPress } from "../wordpress.ts";

const POSTS = 1000;
const NUMBERS = Array.from({ length: POSTS }, (_, index) => index + 1);
const HEADING = ["requests a second", "median ms", "p99 ms"];
const cells = ({ rate, median, p99 }: Throughput): number[] => [rate, median, p99];

/** The default comes last, so that the other measures find it in use. */
const THEMES = ["notes", "magazine", "default"];

export async function uncached(bench: Bench): Promise<void> {
  await using blog = await openBlog(bench, POSTS);
  await using floor = await startFloor(bench.folder, "one-query", { DATABASE_URL: blog.databaseUrl });
  await using wordpress = await startWordPress(bench, POSTS);
  const paths = NUMBERS.map((number) => `/${slugOf(number)}`);
  const rows: (string | number)[][] = [];
  for (const theme of THEMES) {
    await runSql(blog.mysqlUrl, `update site set settings = json_set(settings, '$.theme', '${theme}')`);
    await using site = await blog.serve({ cache: false });
    const urls = [site, floor, ...(wordpress ? [wordpress] : [])].map(({ url }) => url);
    await checkedPage(`${site.url}/`, `/assets/themes/${theme}/`);
    for (const number of NUMBERS.filter((each) => each % 100 === 0)) {
      for (const url of urls)
        await checkedPage(`${url}/${slugOf(number)}`, titleOf(number), url === site.url ? "miss" : undefined);
    }
    const targets = urls.map((url) => ({ url, paths }));
    const [own, least, rival] = (await throughputs(bench.folder, targets)) as [Throughput, Throughput, Throughput?];
    const ofWordPress = rival ? [rival.rate, against(own.rate / rival.rate, "≥", 20)] : [];
    rows.push([theme, ...cells(own), least.rate, against(own.rate / least.rate, "≥", 0.38), ...ofWordPress]);
  }
  printTable(
    "A post page, with the page cache off",
    ["theme", ...HEADING, "one-query floor", "ratio", "WordPress", "ratio"],
    rows,
  );
  console.log(
    wordpress
      ? `\nWordPress inserted ${Math.round(wordpress.insertsASecond)} posts a second.`
      : "\nWordPress is not installed.",
  );
}

export async function cached(bench: Bench): Promise<void> {
  await using blog = await openBlog(bench, POSTS);
  await using site = await blog.serve();
  await using floor = await startFloor(bench.folder, "constant");
  const rows: (string | number)[][] = [];
  for (const path of [`/${slugOf(POSTS)}`, "/", "/feed.xml"]) {
    await checkedPage(site.url + path, titleOf(POSTS));
    const body = await checkedPage(site.url + path, titleOf(POSTS), "hit");
    await fetch(floor.url, { method: "PUT", body });
    await checkedPage(floor.url + path, body);
    const targets = [site, floor].map(({ url }) => ({ url, paths: [path] }));
    const [own, least] = (await throughputs(bench.folder, targets)) as [Throughput, Throughput];
    rows.push([path, Buffer.byteLength(body), ...cells(own), least.rate, against(own.rate / least.rate, "≥", 0.7)]);
  }
  printTable("Cached pages", ["", "bytes", ...HEADING, "constant floor", "ratio"], rows);
}

/** The comments go to posts that the readers ask for, through the isolate that serves them. */
export async function busy(bench: Bench): Promise<void> {
  await using blog = await openBlog(bench, POSTS);
  await using site = await blog.serve();
  const paths = ["/", ...NUMBERS.map((number) => `/${slugOf(number)}`)];
  // In turn, so that the pages stay about the size that the other measures expect.
  const posts = await runSql(blog.mysqlUrl, "select id from posts order by comment_count, id limit 100");
  let sent = 0;
  const [quiet, commented] = (await withOwnerToken(blog.databaseUrl, async (token) => {
    const asOwner = { method: "POST", headers: { Authorization: `Bearer ${token}` } };
    const comment = async (): Promise<void> => {
      const body = crypto.randomUUID();
      const id: number = posts[sent++ % posts.length]?.id;
      await fetch(`${site.url}/api/v1/posts/${id}/comments`, { ...asOwner, body: JSON.stringify({ body }) });
      await checkedPage(`${site.url}/s/${id.toString(36)}`, body);
    };
    const targets = [undefined, comment].map((meanwhile) => ({ url: site.url, paths, meanwhile }));
    return throughputs(bench.folder, targets);
  })) as [Throughput, Throughput];
  printTable(
    "The home page and all posts, with one approved comment a second",
    [...HEADING, "a quiet site", "ratio"],
    [[...cells(commented), quiet.rate, against(commented.rate / quiet.rate, "≥", 0.8)]],
  );
}

export async function distant(bench: Bench): Promise<void> {
  await using blog = await openBlog(bench, POSTS);
  await using site = await blog.serve({ cache: false });
  const read = (number: number): Promise<number> =>
    timed(() => checkedPage(`${site.url}/${slugOf(number)}`, titleOf(number), "miss"));
  for (const number of NUMBERS.slice(0, 200)) await read(number);
  blog.intercept = () => sleep(30);

  const rows: (string | number)[][] = [];
  for (const [name, pause, count] of [
    ["one after another", 0, 200],
    ["over a second apart", 1100, 15],
  ] as const) {
    const times: number[] = [];
    for (const number of NUMBERS.slice(0, count)) times.push(await sleep(pause).then(() => read(number)));
    rows.push([name, against(percentile(times, 0.5), "≤", 45), percentile(times, 0.99)]);
  }
  printTable(
    "An uncached post page, with 30 ms added to each database call",
    ["requests", "median ms", "p99 ms"],
    rows,
  );
}
