import { randomBytes, randomUUID, timingSafeEqual } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { checkDialect } from "./dialect.ts";
import { encodeError, encodeResult } from "./protocol.ts";
import type { Engine } from "./sql.ts";
import { trackTransactions } from "./transactions.ts";

const EXECUTE = "/psdb.v1alpha1.Database/Execute";
const CREATE_SESSION = "/psdb.v1alpha1.Database/CreateSession";
const MAX_REQUEST_BYTES = 64 * 2 ** 20;
const TRANSACTION_CONTROL = /^\s*(begin|start\s+transaction|commit|rollback)[\s;]*$/i;

export interface GatewayOptions {
  port?: number;
  transactionLimitMs?: number;
  /**
   * Runs before each statement. It may wait; throw, which the client sees as the statement's error; or answer or
   * destroy the response, and then the statement is not run.
   */
  intercept?(query: string, request: IncomingMessage, response: ServerResponse): unknown;
}

export interface Gateway {
  /** A `DATABASE_URL`, credentials included. */
  url: string;
  /** Rolls back open transactions and stops listening. The engine stays open. */
  close(): Promise<void>;
}

/** Opaque to the driver, which sends back the last one it was given. */
interface Session {
  transaction?: string;
}

interface Call {
  query?: unknown;
  session?: Session | null;
}

/** Serves PlanetScale's HTTP protocol on loopback, so that the Worker runs unchanged against a local engine. */
export async function startGateway(engine: Engine, options: GatewayOptions = {}): Promise<Gateway> {
  const { port = 0, transactionLimitMs = 20_000, intercept } = options;
  const credentials = `${randomBytes(8).toString("hex")}:${randomBytes(24).toString("hex")}`;
  const authorization = Buffer.from(`Basic ${btoa(credentials)}`);
  const transactions = trackTransactions(engine, transactionLimitMs);

  async function execute(query: string, session: Session, response: ServerResponse): Promise<object> {
    const { transaction } = session;
    const control = TRANSACTION_CONTROL.exec(query)?.[1]?.toLowerCase();
    if (!control) {
      checkDialect(query);
      return encodeResult(await (transaction ? transactions.execute(transaction, query) : engine.execute(query)));
    }
    session.transaction = undefined;
    if (transaction) await (control === "rollback" ? transactions.rollBack : transactions.commit)(transaction);
    if (control !== "commit" && control !== "rollback") {
      const id = randomUUID();
      await transactions.begin(id);
      session.transaction = id;
      // The client gave up while it queued, and would hold up the others until the time limit.
      if (response.destroyed) await transactions.rollBack(id);
    }
    return {};
  }

  async function serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const given = Buffer.from(request.headers.authorization ?? "");
    if (given.length !== authorization.length || !timingSafeEqual(given, authorization)) {
      return refuse(response, 401, "unauthenticated", "invalid auth credentials");
    }
    if (request.method !== "POST" || (request.url !== EXECUTE && request.url !== CREATE_SESSION)) {
      return refuse(response, 404, "unimplemented", "no such procedure");
    }
    if (request.url === CREATE_SESSION) return send(response, 200, { session: {} });
    const body = await readBody(request);
    if (!body) return refuse(response, 429, "resource_exhausted", "message is larger than 64 MiB");
    const call: Call = JSON.parse(body.toString());
    const { query } = call;
    if (typeof query !== "string") return refuse(response, 400, "invalid_argument", "query must be a string");

    const session: Session = { transaction: call.session?.transaction };
    const start = performance.now();
    try {
      if (intercept) {
        await intercept(query, request, response);
        if (response.headersSent || response.destroyed || request.socket.destroyed) return;
      }
      const result = await execute(query, session, response);
      send(response, 200, { session, result, timing: (performance.now() - start) / 1000 });
    } catch (error) {
      send(response, 200, { session, error: encodeError(error, query) });
    }
  }

  // Closing an idle connection would race with the client's next request on it.
  const server = createServer({ keepAliveTimeout: 0 }, (request, response) => {
    serve(request, response).catch(() => refuse(response, 400, "invalid_argument", "the request is not a JSON object"));
  });
  await once(server.listen({ port, host: "127.0.0.1", backlog: 4096 }), "listening");

  return {
    url: `http://${credentials}@127.0.0.1:${(server.address() as AddressInfo).port}`,
    async close() {
      server.close();
      server.closeAllConnections();
      await transactions.close();
    },
  };
}

function readBody(request: IncomingMessage): Promise<Buffer | undefined> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    request.on("data", (chunk: Buffer) => {
      size += chunk.length;
      if (size <= MAX_REQUEST_BYTES) chunks.push(chunk);
    });
    request.on("end", () => resolve(size <= MAX_REQUEST_BYTES ? Buffer.concat(chunks, size) : undefined));
    request.on("error", reject);
  });
}

function refuse(response: ServerResponse, status: number, code: string, message: string): void {
  send(response, status, { error: { code, message } });
}

function send(response: ServerResponse, status: number, answer: object): void {
  if (response.headersSent) return;
  const body = Buffer.from(JSON.stringify(answer));
  response.writeHead(status, { "content-type": "application/json", "content-length": body.length }).end(body);
}
