import { Hono } from "hono";

let page = new ArrayBuffer(0);

/** The least that a cached page can cost: Hono returning the bytes that were last put. */
export default new Hono()
  .put("/", async (c) => {
    page = await c.req.arrayBuffer();
    return c.body(null, 204);
  })
  .get("*", (c) => c.body(page, 200, { "Content-Type": "text/html; charset=utf-8" }));
