import { setTimeout as sleep } from "node:timers/promises";
import { withOwnerToken } from "../../cli/local/token.ts";
import { type Bench, type Blog, openBlog, wrapWorker } from "../blog.ts";
import { slugOf } from "../content.ts";
import { type Throughput, throughputs } from "../load.ts";
import { listenForMail, makeCertificate } from "../mail-server.ts";
import { runSql } from "../mariadb.ts";
import { peakMegabytesOf } from "../processes.ts";
import { against, printTable } from "../table.ts";
import { startWorkerd } from "../workerd.ts";

const [POSTS, SUBSCRIBERS, BATCH] = [1000, 10_000, 500];
const MARKS = [2500, 5000, 7500, SUBSCRIBERS];

/** workerd alone has no queue, so here a request to `/job` stands for a message. */
const JOB_ON_REQUEST = `import worker from "./worker.js";
export default {
  async fetch(request, env, ctx) {
    if (!request.url.endsWith("/job")) return worker.fetch(request, env, ctx);
    await worker.queue({ messages: [{ body: await request.json(), ack() {}, retry() {} }] }, env, ctx);
    return new Response();
  },
};`;

async function startSending(blog: Blog, url: string): Promise<void> {
  for (const table of ["subscribers", "newsletters", "deliveries", "jobs"])
    await runSql(blog.mysqlUrl, `truncate ${table}`);
  await runSql(blog.mysqlUrl, "delete from tallies where scope like 'subscribers%'");
  await withOwnerToken(blog.databaseUrl, async (token) => {
    async function post(path: string, body = {}): Promise<void> {
      const init = { method: "POST", headers: { Authorization: `Bearer ${token}` }, body: JSON.stringify(body) };
      const response = await fetch(`${url}/api/v1${path}`, init);
      if (!response.ok) throw new Error(`POST ${path} answered ${await response.text()}`);
    }
    for (let start = 0; start < SUBSCRIBERS; start += BATCH) {
      const emails = Array.from({ length: BATCH }, (_, index) => `reader${start + index}@example.com`);
      await post("/import/subscribers", { items: emails.map((email) => ({ source: email, email })) });
    }
    const [first] = await runSql(blog.mysqlUrl, `select id from posts where slug = '${slugOf(1)}'`);
    await post(`/posts/${first?.id}/newsletter`);
  });
}

async function runJob(blog: Blog, url: string): Promise<void> {
  for (;;) {
    const [job] = await runSql(blog.mysqlUrl, "select id, run_at, cause from jobs where kind = 'newsletter'");
    if (!job) return;
    if (job.cause) throw new Error(`The newsletter's job failed: ${job.cause}`);
    await sleep(Math.max(0, job.run_at - Date.now()));
    await fetch(`${url}/job`, { method: "POST", body: JSON.stringify({ id: job.id }) });
  }
}

/** At the default rate, over TLS, and in the isolate that serves the readers. */
export async function newsletter(bench: Bench): Promise<void> {
  const folder = wrapWorker(bench, "newsletter", JOB_ON_REQUEST);

  const received = new Set<string>();
  const sizes: number[] = [];
  let mails = 0;
  const certificate = makeCertificate(folder);
  await using mailServer = await listenForMail({
    ...certificate,
    secure: true,
    onData(stream, { envelope }, done) {
      for (const { address } of envelope.rcptTo) received.add(address);
      if (MARKS.includes(++mails)) sizes.push(peakMegabytesOf(site.pid));
      stream.on("end", done).resume();
    },
  });
  await using blog = await openBlog(bench, POSTS);
  const variables = { ...blog.variables, PAGE_CACHE_MB: "0", SMTP_URL: mailServer.url, MAIL_FROM: "blog@example.com" };
  await using site = await startWorkerd(folder, variables, certificate.cert);
  const paths = Array.from({ length: POSTS }, (_, index) => `/${slugOf(index + 1)}`);
  const readersRate = async (): Promise<number> =>
    ((await throughputs(bench.folder, [{ url: site.url, paths }])) as [Throughput])[0].rate;

  await startSending(blog, site.url);
  const before = await readersRate();
  const began = performance.now();
  const secondsSoFar = (): number => (performance.now() - began) / 1000;
  const loaded = readersRate().then((readers) => ({ readers, mailRate: mails / secondsSoFar() }));
  const [{ readers, mailRate }] = await Promise.all([loaded, runJob(blog, site.url)]);
  const rate = SUBSCRIBERS / secondsSoFar();
  const quiet = (before + (await readersRate())) / 2;
  if (mails !== SUBSCRIBERS || received.size !== SUBSCRIBERS)
    throw new Error(`${received.size} subscribers got ${mails} mails.`);

  printTable(
    `A post to ${SUBSCRIBERS.toLocaleString("en")} subscribers, with uncached readers for its first 20 seconds`,
    ["mails a second", "of those, under the readers' load", "readers a second", "with no send", "ratio"],
    [[against(rate, "≥", 50), mailRate, readers, quiet, against(readers / quiet, "≥", 0.5)]],
  );
  printTable(
    "The peak memory of workerd, in MB, after so many mails",
    [...MARKS.map((mark) => mark.toLocaleString("en")), "last ÷ first"],
    [[...sizes, against((sizes.at(-1) ?? 0) / (sizes[0] ?? 0), "≤", 1.1)]],
  );
}
