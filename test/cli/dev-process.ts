import { spawn } from "node:child_process";
import { once } from "node:events";
import { packagePath } from "../../cli/paths.ts";

export const FLYLEAF = [process.execPath, packagePath("bin", "flyleaf.js")];

export { freePort } from "../../bench/processes.ts";

/** Starts `flyleaf dev` as a terminal would, in a process group of its own. */
export function spawnDev({ port, data, env = {}, command = [...FLYLEAF, "dev"] }) {
  const child = spawn(command[0], [...command.slice(1), "--port", String(port), "--data", data], {
    cwd: packagePath(),
    detached: true,
    stdio: ["ignore", "pipe", "pipe"],
    env: { ...process.env, MYSQL_URL: "", SETUP_TOKEN: "", SMTP_URL: "", MAIL_FROM: "", ...env },
  });
  let output = "";
  let running = true;
  const exited = once(child, "close").then(([code]) => {
    running = false;
    return code;
  });
  const ready = new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding("utf8").on("data", (text) => {
        output += text;
        if (output.includes("Ctrl-C")) resolve(undefined);
      });
    }
    exited.then(() => reject(new Error(`flyleaf dev ended early:\n${output}`)));
  });
  // A test of a refused start never waits for it.
  ready.catch(() => {});

  return {
    pid: child.pid,
    url: `http://127.0.0.1:${port}`,
    output: () => output,
    ready,
    exited,
    /** Presses Ctrl-C. */
    stop() {
      if (running) process.kill(-child.pid, "SIGINT");
      return exited;
    },
  };
}
