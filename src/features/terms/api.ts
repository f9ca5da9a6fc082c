import * as z from "zod";
import { TERM_KINDS, type TermKind } from "../../../drizzle/terms.ts";
import { type Endpoint, endpoint } from "../../core/api/endpoint.ts";
import { listOf, paging, whole } from "../../core/api/paging.ts";
import { termPath } from "../../core/http/paths.ts";
import { line } from "../../core/http/validation.ts";
import type { Site } from "../../core/site.ts";
import { suggestTags } from "./choices.ts";
import type { CountedTerm } from "./counts.ts";
import { changeTerm, createTerm, deleteTerm, mergeTerm } from "./manage.ts";
import { listTerms } from "./queries.ts";
import { mergeRequest, PLURALS, termChanges, termFilter, termInput } from "./schemas.ts";

const answer = z.object({
  id: z.int(),
  name: z.string(),
  slug: z.string(),
  description: z.string(),
  url: z.string(),
  postCount: z.int().describe("The posts that readers can see."),
});

const termJson = (site: Site, term: CountedTerm): z.input<typeof answer> => ({
  ...term,
  url: site.url + termPath(term),
});

function endpointsFor(kind: TermKind): Endpoint[] {
  const plural = PLURALS[kind];
  return [
    endpoint(
      {
        route: `GET /${plural}`,
        summary: `List ${plural}. Only editors see those with no public post`,
        open: true,
        query: termFilter.extend(paging.shape),
        answer: listOf(answer),
      },
      async ({ app, user, query }) => {
        const [site, page] = await Promise.all([app.site(), listTerms(app, user, { kind, q: query.q }, query)]);
        return { ...page, items: page.items.map((term) => termJson(site, term)) };
      },
    ),
    endpoint(
      { route: `POST /${plural}`, summary: `Add a ${kind}`, body: termInput, status: 201, answer },
      async ({ app, user, body }) => termJson(await app.site(), await createTerm(app, user, kind, body)),
    ),
    endpoint(
      {
        route: `PATCH /${plural}/:id`,
        summary: `Change a ${kind}. Its old address redirects`,
        body: termChanges,
        answer,
      },
      async ({ app, user, id, body }) => termJson(await app.site(), await changeTerm(app, user, { kind, id }, body)),
    ),
    endpoint(
      {
        route: `POST /${plural}/:id/merge`,
        summary: `Merge a ${kind} into another, and get that one`,
        body: mergeRequest,
        answer,
      },
      async ({ app, user, id, body }) => termJson(await app.site(), await mergeTerm(app, user, { kind, id }, body)),
    ),
    endpoint({ route: `DELETE /${plural}/:id`, summary: `Delete a ${kind}. Its posts stay` }, ({ app, user, id }) =>
      deleteTerm(app, user, { kind, id }),
    ),
  ];
}

export const termEndpoints = [
  ...TERM_KINDS.flatMap(endpointsFor),
  endpoint(
    {
      route: "GET /tags/suggestions",
      summary: "Find up to ten tags for a post. An author gets those of public posts and of their own",
      query: z.object({ q: line(200).default("").describe("Part of the name.") }),
      answer: listOf(answer.pick({ name: true, postCount: true })),
    },
    async ({ app, user, query }) => whole(await suggestTags(app, user, query.q)),
  ),
];
