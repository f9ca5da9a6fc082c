import { isLoopback } from "../../src/core/http/loopback.ts";

/** The address of one database on a MySQL server, or of the server alone, with the same options for logging in. */
export function onServer(server: string | URL, database = ""): string {
  const url = new URL(server);
  url.pathname = `/${database}`;
  // Without TLS, MySQL 8 takes a password only under a key that it sends, which someone on a network could swap.
  if (isLoopback(url)) url.searchParams.set("allowPublicKeyRetrieval", "true");
  return url.href;
}
