import type { Handler } from "hono";
import type { Public } from "../platform/app.ts";
export const serveMedia: Handler<Public> = (c) => c.notFound();
