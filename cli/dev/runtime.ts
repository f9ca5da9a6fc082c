import { fork } from "node:child_process";
import { mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { Failure } from "../failure.ts";
import { IS_CHECKOUT, packagePath } from "../paths.ts";

export interface ServeRequest {
  port: number;
  variables: Record<string, string>;
}

export type Report = { kind: "ready" } | { kind: "failed"; reason: string } | { kind: "log"; text: string };

export interface Runtime {
  /** Resolves when the Worker answers requests. */
  serve(request: ServeRequest): Promise<void>;
  /** Rejects when the runtime ends. */
  failure: Promise<never>;
  stop(): Promise<void>;
}

/** Runs wrangler in a process group of its own, which ends as a whole when this process does, however it dies. */
export function launchRuntime(dataDir: string): Runtime {
  const scratch = join(dataDir, ".runtime");
  rmSync(scratch, { recursive: true, force: true });
  mkdirSync(scratch);

  const script = IS_CHECKOUT ? packagePath("cli", "dev", "wrangler-host.ts") : packagePath("lib", "wrangler-host.js");
  const host = fork(script, [scratch, join(dataDir, "storage")], {
    cwd: scratch,
    detached: process.platform !== "win32",
    stdio: ["ignore", "ignore", process.env.FLYLEAF_DEBUG ? "inherit" : "ignore", "ipc"],
    env: {
      ...process.env,
      TMPDIR: scratch,
      WRANGLER_WRITE_LOGS: "false",
      WRANGLER_SEND_METRICS: "false",
      CLOUDFLARE_CF_FETCH_ENABLED: "false",
    },
  });

  const ready = Promise.withResolvers<void>();
  const failure = Promise.withResolvers<never>();
  const exited = Promise.withResolvers<void>();
  // Nobody listens before the database is up, or during a normal stop.
  failure.promise.catch(() => {});

  host.on("message", (report: Report) => {
    if (report.kind === "log") console.log(report.text);
    else if (report.kind === "ready") ready.resolve();
    else failure.reject(new Failure(`The Worker could not start: ${report.reason}`));
  });
  host.on("exit", () => {
    failure.reject(new Failure("The Workers runtime stopped: start Flyleaf again, with FLYLEAF_DEBUG=1 to see more."));
    exited.resolve();
  });

  return {
    serve(request) {
      // Sending fails only when the host has ended, and `failure` tells why.
      host.send(request, () => {});
      return ready.promise;
    },
    failure: failure.promise,
    stop() {
      host.kill("SIGTERM");
      return exited.promise;
    },
  };
}
