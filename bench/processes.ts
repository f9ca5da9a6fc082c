import { type ChildProcess, type SpawnOptions, spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";

export interface Server extends AsyncDisposable {
  url: string;
  pid: number;
}

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

export function start(command: string, args: string[], options: SpawnOptions = {}): ChildProcess & AsyncDisposable {
  const child = spawn(command, args, { stdio: ["ignore", "ignore", "inherit"], ...options });
  const exited = once(child, "exit");
  return Object.assign(child, {
    async [Symbol.asyncDispose]() {
      // workerd answers SIGTERM by waiting for its idle connections.
      child.kill(command.includes("workerd") ? "SIGKILL" : "SIGTERM");
      await exited;
    },
  });
}

export async function whenReady(probe: () => Promise<unknown>, triesLeft = 300): Promise<void> {
  await probe().catch(async (error: unknown) => {
    if (triesLeft === 0) throw error;
    await sleep(100);
    await whenReady(probe, triesLeft - 1);
  });
}

export function peakMegabytesOf(pid: number): number {
  return Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1] ?? 0) / 1024;
}

export function cpuMillisecondsOf(pid: number): number {
  const nanoseconds = (task: string): number =>
    Number.parseInt(readFileSync(`/proc/${pid}/task/${task}/schedstat`, "utf8"), 10);
  return readdirSync(`/proc/${pid}/task`).reduce((sum, task) => sum + nanoseconds(task), 0) / 1e6;
}
