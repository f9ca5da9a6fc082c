import * as z from "zod";
import { SUBSCRIBER_STATUSES } from "../../../drizzle/subscribers.ts";
import { emailField, line, rowId } from "../../core/http/validation.ts";
import { guardFields } from "../spam/screen.ts";

export const linkToken = z.string().regex(/^[0-9a-f]{32}$/, "Give 32 hexadecimal digits.");

/** A pasted address often brings invisible characters with it. */
const email = z
  .string()
  .overwrite((text) => text.replace(/\p{Cf}/gu, ""))
  .pipe(emailField);

export const subscriptionRequest = z.object({ email, ...guardFields });

export const subscriberInput = z.object({ email, name: line(100).default("") });

export const subscriberFilter = z.object({
  status: z.enum([...SUBSCRIBER_STATUSES, "any"]).default("any"),
  q: line(200).optional().describe("Part of the address or the name."),
});

export const subscriberAction = z.object({
  action: z.enum(["unsubscribe", "delete"]),
  ids: z.array(rowId).min(1, "Choose at least one subscriber.").max(100),
});

export type SubscriberFilter = z.output<typeof subscriberFilter>;
