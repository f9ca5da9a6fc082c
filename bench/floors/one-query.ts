import { Client } from "@planetscale/database";
import { eq } from "drizzle-orm";
import { drizzle } from "drizzle-orm/planetscale-serverless";
import { Hono } from "hono";
import { posts } from "../../drizzle/posts.ts";

/** The least that an uncached page can cost: one row by its key, printed. */
export default new Hono<{ Bindings: { DATABASE_URL: string } }>().get("/:slug", async (c) => {
  const [post] = await drizzle(new Client({ url: c.env.DATABASE_URL }))
    .select({ title: posts.title, html: posts.html })
    .from(posts)
    .where(eq(posts.slug, c.req.param("slug")));
  return post ? c.html(`<h1>${post.title}</h1>${post.html}`) : c.notFound();
});
