import { execFile } from "node:child_process";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";

export interface Target {
  url: string;
  paths: string[];
  /** Runs once a second during this target's rounds. */
  meanwhile?(): Promise<unknown>;
}

export interface Throughput {
  rate: number;
  /** In milliseconds. */
  median: number;
  p99: number;
}

const ROUNDS = 3;
const SECONDS = 5;

export const percentile = (values: number[], share: number): number =>
  values.toSorted((a, b) => a - b)[Math.floor((values.length - 1) * share)] ?? Number.NaN;

async function wrk(folder: string, { url, paths, meanwhile }: Target, seconds: number): Promise<Throughput> {
  const list = join(folder, "paths.txt");
  await writeFile(list, paths.join("\n"));
  const args = ["-t1", "-c8", `-d${seconds}s`, "-s", join(import.meta.dirname, "load.lua"), url, "--", list];
  const others: unknown[] = [meanwhile?.()];
  const timer = setInterval(() => others.push(meanwhile?.()), 1000);
  const { stdout } = await promisify(execFile)("wrk", args).finally(() => clearInterval(timer));
  await Promise.all(others);
  const { errors, ...result } = JSON.parse(stdout.slice(stdout.indexOf("{")));
  if (errors > 0) throw new Error(`${errors} requests to ${url}${paths[0]} failed.`);
  return result;
}

/** The median round of each target. They take turns, so that a busy moment on the machine falls on all alike. */
export async function throughputs(folder: string, targets: Target[]): Promise<Throughput[]> {
  const rounds = targets.map((): Throughput[] => []);
  for (const target of targets) await wrk(folder, target, SECONDS);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, target] of targets.entries()) rounds[index]?.push(await wrk(folder, target, SECONDS));
  }
  return rounds.map((results) => results.sort((a, b) => a.rate - b.rate)[(ROUNDS - 1) / 2] as Throughput);
}

/** Fetches a page, and refuses to go on if it is not the right one. */
export async function checkedPage(url: string, words: string, cache?: string, init?: RequestInit): Promise<string> {
  const response = await fetch(url, init);
  const text = await response.text();
  const timing = response.headers.get("Server-Timing") ?? "";
  if (response.status === 200 && text.includes(words) && (!cache || timing.includes(`desc=${cache}`))) return text;
  throw new Error(
    `${url} answered ${response.status} (${timing}), and should hold "${words}" as a ${cache ?? "page"}.`,
  );
}

export async function timed(work: () => Promise<unknown>): Promise<number> {
  const began = performance.now();
  await work();
  return performance.now() - began;
}
