import { once } from "node:events";
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { startMailServer } from "./mail-server.ts";

/** Runs in Node, once. The Worker's tests cannot listen on a port, so they start and read their mail servers here. */
export default async function setup(project) {
  const servers = new Map();
  const control = createServer(async (request, response) => {
    const { url, options, rules } = await json(request);
    const server = servers.get(url) ?? (await startMailServer(options));
    servers.set(server.url, server);
    if (rules) server.rules = rules;
    response.end(JSON.stringify(server));
  });
  await once(control.listen(0, "127.0.0.1"), "listening");
  project.provide("mailServersUrl", `http://127.0.0.1:${control.address().port}`);
  return async () => {
    control.close().closeAllConnections();
    await Promise.all([...servers.values()].map((server) => server.stop()));
  };
}
