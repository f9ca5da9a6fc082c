import type { Post } from "../../drizzle/posts.ts";

export type Writing = Pick<Post, "body" | "format" | "summary">;
export type Rendering = Pick<Post, "html" | "excerpt" | "hasMore" | "wordCount" | "size"> & { text: string };

/** Done before the transaction opens, so that a long post holds no other write up. */
export async function renderWriting(writing: Writing): Promise<Rendering> {
  const { renderBody } = await import("./render/index.ts");
  const rendered = await renderBody(writing);
  return { ...rendered, size: writing.body.length + rendered.html.length };
}
