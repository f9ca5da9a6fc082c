import * as z from "zod";
import { SUBSCRIBER_STATUSES, WAYS_TO_JOIN } from "../../../drizzle/subscribers.ts";
import { endpoint, isoTime } from "../../core/api/endpoint.ts";
import { listOf, paging } from "../../core/api/paging.ts";
import { notFound } from "../../core/errors.ts";
import { postedForm } from "../../core/http/forms.ts";
import { exportSubscribers } from "./export.ts";
import { importSubscribers } from "./import.ts";
import { addSubscriber, changeSubscribers, countSubscribers, findSubscriber, listSubscribers } from "./manage.ts";
import { subscriberAction, subscriberFilter, subscriberInput } from "./schemas.ts";

const answer = z.object({
  id: z.int(),
  email: z.string(),
  name: z.string(),
  status: z.enum(SUBSCRIBER_STATUSES),
  via: z.enum(WAYS_TO_JOIN),
  createdAt: isoTime,
  consentedAt: isoTime.nullable().describe("When they confirmed, here or where their list came from."),
  endedAt: isoTime.nullable().describe("When they unsubscribed or bounced."),
  bounceReason: z.string(),
});

const report = z.object({
  imported: z.int(),
  skipped: z.int(),
  importedAs: z.object({ active: z.int(), unsubscribed: z.int(), bounced: z.int() }),
  skippedRows: z.array(z.object({ row: z.int(), email: z.string(), reason: z.string() })),
  notes: z.array(z.string()),
});

export const subscriberEndpoints = [
  endpoint(
    {
      route: "GET /subscribers",
      summary: "List subscribers, the newest first",
      query: subscriberFilter.extend(paging.shape),
      answer: listOf(answer),
    },
    ({ app, user, query }) => listSubscribers(app, user, query, query),
  ),
  endpoint(
    {
      route: "GET /subscribers/count",
      summary: "Count the subscribers of each status",
      answer: z.object({ active: z.int(), pending: z.int(), unsubscribed: z.int(), bounced: z.int() }),
    },
    ({ app, user }) => countSubscribers(app, user),
  ),
  endpoint(
    {
      route: "POST /subscribers",
      summary: "Add a subscriber, and send nothing; 409 if they have left",
      body: subscriberInput,
      status: 201,
      answer,
    },
    ({ app, user, body }) => addSubscriber(app, user, body),
  ),
  endpoint({ route: "GET /subscribers/:id", summary: "Read a subscriber", answer }, ({ app, user, id }) =>
    findSubscriber(app, user, id),
  ),
  endpoint({ route: "DELETE /subscribers/:id", summary: "Delete a subscriber" }, async ({ app, user, id }) => {
    if ((await changeSubscribers(app, user, { action: "delete", ids: [id] })) === 0) throw notFound("subscriber");
  }),
  endpoint(
    {
      route: "POST /subscribers/bulk",
      summary: "Unsubscribe or delete several subscribers",
      body: subscriberAction,
      answer: z.object({ changed: z.int() }),
    },
    async ({ app, user, body }) => ({ changed: await changeSubscribers(app, user, body) }),
  ),
  endpoint(
    { route: "POST /subscribers/import", summary: "Import a CSV file, and send nothing", upload: true, answer: report },
    async ({ c, app, user }) => importSubscribers(app, user, (await postedForm(c)).get("file")),
  ),
  endpoint(
    {
      route: "GET /subscribers/export",
      summary: "Download subscribers as CSV",
      query: subscriberFilter,
      download: "text/csv; charset=utf-8",
    },
    ({ app, user, query }) => exportSubscribers(app, user, query),
  ),
];
