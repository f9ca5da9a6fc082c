import * as z from "zod";
import { endpoint } from "../../core/api/endpoint.ts";
import { emailField } from "../../core/http/validation.ts";
import { previewMail, sendTestMail } from "./previews.ts";

export const testRequest = z.object({ email: emailField.optional().describe("By default, your own address.") });

export const newsletterPreviewEndpoints = [
  endpoint(
    {
      route: "GET /posts/:id/newsletter/preview",
      summary: "See the mail that a post would make",
      answer: z.object({ subject: z.string(), html: z.string().optional(), text: z.string() }),
    },
    ({ app, user, id }) => previewMail(app, user, id),
  ),
  endpoint(
    { route: "POST /posts/:id/newsletter/test", summary: "Send that mail to one address", body: testRequest },
    ({ app, user, id, body }) => sendTestMail(app, user, id, body.email),
  ),
];
