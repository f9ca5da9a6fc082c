import { endpoint } from "../api/endpoint.ts";
import { importPosts } from "./import-posts.ts";
import { importedPosts, postBatch } from "./schemas.ts";

export const transferEndpoints = [
  endpoint(
    { route: "POST /import/posts", summary: "Import a batch of posts", body: postBatch, answer: importedPosts },
    async ({ app, user, body }) => ({ items: await importPosts(app, user, body) }),
  ),
];
