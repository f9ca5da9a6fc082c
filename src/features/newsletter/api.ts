import * as z from "zod";
import { NEWSLETTER_STATUSES } from "../../../drizzle/newsletters.ts";
import { endpoint, isoTime } from "../../core/api/endpoint.ts";
import { listOf, paging } from "../../core/api/paging.ts";
import { controlNewsletter, sendNewsletter } from "./newsletters.ts";
import { listNewsletters, listTrouble, readNewsletter } from "./progress.ts";

const newsletterAnswer = z.object({
  postId: z.int(),
  status: z.enum(NEWSLETTER_STATUSES),
  problem: z.string().describe("Why it has paused by itself, or is waiting to try again."),
  total: z.int().describe("The sum of the four below. It falls if someone leaves before their mail goes."),
  sent: z.int().describe("Taken by the mail server."),
  failed: z.int(),
  unknown: z.int().describe("May or may not have gone. These are never sent again."),
  unsent: z.int(),
  startedAt: isoTime.nullable(),
  endedAt: isoTime.nullable(),
});

const troubleAnswer = z.object({
  subscriberId: z.int(),
  email: z.string().nullable().describe("Null if the subscriber has been deleted."),
  state: z.string().describe("failed or unknown."),
  cause: z.string(),
});

export const newsletterEndpoints = [
  endpoint(
    {
      route: "GET /newsletters",
      summary: "List the posts that were sent to the subscribers, or are to be",
      query: paging,
      answer: listOf(newsletterAnswer.extend({ title: z.string() })),
    },
    ({ app, user, query }) => listNewsletters(app, user, query),
  ),
  endpoint(
    {
      route: "POST /posts/:id/newsletter",
      summary: "Send a post to the subscribers, once: now, or when it appears if it is scheduled",
      status: 202,
      answer: newsletterAnswer,
    },
    ({ app, user, id }) => sendNewsletter(app, user, id),
  ),
  endpoint(
    { route: "GET /posts/:id/newsletter", summary: "See how far a post's sending has come", answer: newsletterAnswer },
    ({ app, user, id }) => readNewsletter(app, user, id),
  ),
  endpoint(
    {
      route: "GET /posts/:id/newsletter/failures",
      summary: "List a newsletter's mails that failed, or whose fate is unknown",
      query: paging,
      answer: listOf(troubleAnswer),
    },
    ({ app, user, id, query }) => listTrouble(app, user, id, query),
  ),
  endpoint({ route: "POST /posts/:id/newsletter/pause", summary: "Pause a newsletter" }, ({ app, user, id }) =>
    controlNewsletter(app, user, id, "pause"),
  ),
  endpoint(
    { route: "POST /posts/:id/newsletter/resume", summary: "Go on with a paused newsletter" },
    ({ app, user, id }) => controlNewsletter(app, user, id, "resume"),
  ),
  endpoint(
    { route: "POST /posts/:id/newsletter/cancel", summary: "Stop a newsletter for good, or take back a scheduled one" },
    ({ app, user, id }) => controlNewsletter(app, user, id, "cancel"),
  ),
];
