import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import type { Readable } from "node:stream";
import { type Server, start } from "./processes.ts";

const { default: WORKERD } = createRequire(import.meta.resolve("wrangler"))("workerd");

/** Serves the modules in `folder` on workerd itself: wrangler's proxy is slower than the Worker. */
export async function startWorkerd(
  folder: string,
  variables: Record<string, string> = {},
  trustedCertificate?: string,
): Promise<Server> {
  const trust = trustedCertificate
    ? `, tlsOptions = (trustedCertificates = [${JSON.stringify(trustedCertificate)}])`
    : "";
  const names = new Set(["index.js", ...readdirSync(folder).filter((name) => name.endsWith(".js"))]);
  const modules = [...names].map((name) => `(name = "${name}", esModule = embed "${name}")`);
  const bindings = Object.keys(variables).map((name) => `(name = "${name}", fromEnvironment = "${name}")`);
  const config = join(folder, "config.capnp");
  writeFileSync(
    config,
    `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (
      services = [
        (name = "internet", network = (allow = ["local"]${trust})),
        (name = "main", worker = (modules = [${modules}], bindings = [${bindings}],
          compatibilityDate = "2026-12-01")),
      ],
      sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")],
    );`,
  );
  // Compiled first, or parsing the configuration, with every module in it, would count as the Worker's start-up.
  writeFileSync(`${config}.bin`, execFileSync(WORKERD, ["compile", config, "--config-only"], { maxBuffer: Infinity }));
  const child = start(WORKERD, ["serve", "--binary", `${config}.bin`, "--control-fd=3"], {
    env: variables,
    stdio: ["ignore", "inherit", "inherit", "pipe"],
  });
  const [listening] = await once(child.stdio[3] as Readable, "data");
  const url = `http://127.0.0.1:${JSON.parse(String(listening)).port}`;
  return { url, pid: child.pid ?? 0, [Symbol.asyncDispose]: child[Symbol.asyncDispose] };
}
