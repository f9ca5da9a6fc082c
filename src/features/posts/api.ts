import * as z from "zod";
import { POST_TYPES } from "../../../drizzle/posts.ts";
import { endpoint, isoTime } from "../../core/api/endpoint.ts";
import { listOf, paging, whole } from "../../core/api/paging.ts";
import { notFound } from "../../core/errors.ts";
import { postPath } from "../../core/http/paths.ts";
import { line } from "../../core/http/validation.ts";
import { createPost } from "./create.ts";
import { duplicatePost } from "./duplicate.ts";
import { postAnswer, postJson } from "./json.ts";
import { listPosts } from "./listing.ts";
import { readPost } from "./queries.ts";
import { revisePost } from "./revise.ts";
import { bulkRequest, postChanges, postFilter, postInput } from "./schemas.ts";
import { changeStatus } from "./status.ts";
import { suggestPosts } from "./suggestions.ts";

const edited = z.boolean().optional().describe("Only those of which you have edits that are not live.");

const suggestion = z.object({
  id: z.int(),
  type: z.enum(POST_TYPES),
  title: z.string(),
  path: z.string(),
  url: z.string(),
  publishedAt: isoTime.nullable(),
});

export const postEndpoints = [
  endpoint(
    {
      route: "GET /posts",
      summary: "List posts or pages, in the order of the home page",
      open: true,
      query: postFilter.extend({ edited, ...paging.shape }),
      answer: listOf(postAnswer),
    },
    async ({ app, user, query }) => {
      const [site, page] = await Promise.all([app.site(), listPosts(app, user, query, query)]);
      return { ...page, items: page.items.map((post) => postJson(site, post)) };
    },
  ),
  endpoint(
    {
      route: "POST /posts",
      summary: "Write a post or a page. A repeat with the same Idempotency-Key header makes no second one",
      body: postInput,
      status: 201,
      answer: postAnswer,
    },
    async ({ c, app, user, body }) =>
      postJson(await app.site(), await createPost(app, user, body, c.req.header("Idempotency-Key"))),
  ),
  endpoint(
    {
      route: "GET /posts/suggestions",
      summary: "Find up to ten published posts and pages to link to",
      query: z.object({ q: line(200).default("").describe("Words of the title, in any order.") }),
      answer: listOf(suggestion),
    },
    async ({ app, user, query }) => {
      const [site, posts] = await Promise.all([app.site(), suggestPosts(app, user, query.q)]);
      return whole(posts.map((post) => ({ ...post, path: postPath(post), url: site.url + postPath(post) })));
    },
  ),
  endpoint(
    {
      route: "POST /posts/:id/duplicate",
      summary: "Make a draft of yours from a post. A repeat with the same Idempotency-Key header makes no second one",
      status: 201,
      answer: postAnswer,
    },
    async ({ c, app, user, id }) =>
      postJson(await app.site(), await duplicatePost(app, user, id, c.req.header("Idempotency-Key"))),
  ),
  endpoint(
    { route: "GET /posts/:id", summary: "Read a post", open: true, answer: postAnswer },
    async ({ app, user, id }) => postJson(await app.site(), await readPost(app, user, id)),
  ),
  endpoint(
    { route: "PATCH /posts/:id", summary: "Change a post", body: postChanges, answer: postAnswer },
    async ({ app, user, id, body }) => postJson(await app.site(), await revisePost(app, user, id, body)),
  ),
  endpoint({ route: "DELETE /posts/:id", summary: "Move a post to the trash" }, async ({ app, user, id }) => {
    if ((await changeStatus(app, user, { action: "trash", ids: [id] })) === 0) throw notFound("post");
  }),
  endpoint(
    {
      route: "POST /posts/bulk",
      summary: "Publish, unpublish, trash or restore several posts",
      body: bulkRequest,
      answer: z.object({ changed: z.int() }),
    },
    async ({ app, user, body }) => ({ changed: await changeStatus(app, user, body, { restoresAnyOwn: true }) }),
  ),
];
