import * as z from "zod";
import { endpoint } from "../../core/api/endpoint.ts";
import { listOf, whole } from "../../core/api/paging.ts";
import { CHECK_STATUSES } from "./check.ts";
import { runChecks } from "./checks.ts";

export const checkupEndpoints = [
  endpoint(
    {
      route: "GET /checkup",
      summary: "Check the secrets, the database, the bindings, the mail server, cron and jobs",
      answer: listOf(z.object({ name: z.string(), status: z.enum(CHECK_STATUSES), detail: z.string() })),
    },
    async ({ app, user }) => whole(await runChecks(app, user, { triesLogin: true })),
  ),
];
