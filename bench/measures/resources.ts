import { type Bench, openBlog } from "../blog.ts";
import { slugOf, titleOf } from "../content.ts";
import { startFloor } from "../floors.ts";
import { checkedPage, percentile } from "../load.ts";
import { cpuMillisecondsOf, peakMegabytesOf, type Server } from "../processes.ts";
import { against, printTable } from "../table.ts";

const STARTS = 21;
const [URLS, STEP, CLIENTS] = [100_000, 20_000, 8];

async function cpuToStart(launch: () => Promise<Server>): Promise<number> {
  await using server = await launch();
  return cpuMillisecondsOf(server.pid);
}

/** workerd runs a Worker's top level before it listens, so the difference from an empty one is Flyleaf's share. */
export async function startup(bench: Bench): Promise<void> {
  await using blog = await openBlog(bench, 1000);
  const [own, empty]: [number[], number[]] = [[], []];
  for (let start = 0; start < STARTS; start++) {
    own.push(await cpuToStart(blog.serve));
    empty.push(await cpuToStart(() => startFloor(bench.folder, "empty")));
  }
  const [total, least] = [percentile(own, 0.5), percentile(empty, 0.5)];
  printTable(
    "Start-up, in ms of CPU",
    ["workerd with Flyleaf", "with an empty Worker", "Flyleaf's share"],
    [[total, least, against(total - least, "≤", 50)]],
  );
}

export async function memory(bench: Bench): Promise<void> {
  await using blog = await openBlog(bench, URLS);
  await using site = await blog.serve();
  const sizes: number[] = [];
  let read = 0;
  while (read < URLS) {
    const until = read + STEP;
    const client = async (): Promise<void> => {
      while (read < until) await checkedPage(`${site.url}/${slugOf(++read)}`, titleOf(read), "miss");
    };
    await Promise.all(Array.from({ length: CLIENTS }, client));
    sizes.push(peakMegabytesOf(site.pid));
  }
  const growth = (sizes.at(-1) ?? 0) / (sizes[1] ?? 0);
  printTable(
    "The peak memory of workerd, in MB, after so many distinct post pages",
    [...sizes.map((_, index) => ((index + 1) * STEP).toLocaleString("en")), "last ÷ second"],
    [[...sizes, against(growth, "≤", 1.1)]],
  );
}
