import { once } from "node:events";
import { createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { Failure } from "../failure.ts";

const ATTEMPTS = 10;

/** Tries for a second, since the runtime of a site that was just killed may still be closing. */
export async function requireFreePort(port: number): Promise<void> {
  for (let attempt = 1; ; attempt++) {
    try {
      const probe = createServer((socket) => socket.destroy()).listen(port, "127.0.0.1");
      await once(probe, "listening");
      await once(probe.close(), "close");
      return;
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code !== "EADDRINUSE")
        throw new Failure(`Port ${port} cannot be used (${code}): choose another with --port.`);
      if (attempt === ATTEMPTS) throw new Failure(`Port ${port} is in use: free it, or choose another with --port.`);
      await sleep(100);
    }
  }
}
