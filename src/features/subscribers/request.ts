import { and, eq, gt, lt, ne, sql } from "drizzle-orm";
import type * as z from "zod";
import { subscribers } from "../../../drizzle/subscribers.ts";
import { limitForms } from "../../core/access/rate-limits.ts";
import { countAttempt } from "../../core/access/throttle.ts";
import type { App } from "../../core/app.ts";
import { changeSite } from "../../core/change.ts";
import { deleteAll } from "../../core/database/batches.ts";
import { found, invalid, phrase } from "../../core/errors.ts";
import type { Subject } from "../../core/events.ts";
import type { Job } from "../../core/jobs/run.ts";
import { sendMail } from "../../core/mail.ts";
import { answerError } from "../spam/question.ts";
import { doubtAbout } from "../spam/screen.ts";
import { confirmUrl, SUBSCRIBE_PATH } from "./links.ts";
import { rationConfirmation } from "./ration.ts";
import type { subscriptionRequest } from "./schemas.ts";
import { CONFIRM_WITHIN_MS, newToken, subscriberWhere } from "./store.ts";

const REQUESTS_FROM_AN_IP = 30;

/**
 * Runs the same statements whether or not the address is on the list, and leaves it to the job to tell. Nobody's status
 * changes until they confirm.
 */
export async function requestSubscription(app: App, input: z.output<typeof subscriptionRequest>): Promise<void> {
  const { email, remark } = input;
  const answer = answerError(SUBSCRIBE_PATH, input.answer);
  if (answer) throw invalid({ answer });
  if (remark?.trim()) throw invalid({ remark: phrase("spam.honeypotFilled") });
  await limitForms(app);
  await countAttempt(app, [`subscription from ${app.ip}`, REQUESTS_FROM_AN_IP]);
  if (doubtAbout({ email }, (await app.site()).settings)) throw invalid({ email: phrase("register.blocked") });

  await changeSite(app, async (change) => {
    const { tx, now } = change;
    const { isGranted, refusal } = await rationConfirmation(app, change, email);
    if (refusal) throw refusal;
    if (!isGranted) return;
    const link = { confirmation: newToken(), confirmBy: now + CONFIRM_WITHIN_MS };
    // A link that still works is kept, so that any of the mails will do.
    const confirmation = sql`if(${subscribers.confirmBy} > ${now}, ${subscribers.confirmation}, ${link.confirmation})`;
    await tx
      .insert(subscribers)
      .values({ email, status: "pending", via: "form", token: newToken(), createdAt: now, ...link })
      .onDuplicateKeyUpdate({ set: { ...link, confirmation } });
    const { id } = found(await subscriberWhere(tx, eq(subscribers.email, email)));
    change.record({ type: "subscriber.requested", id });
  });
}

/** It holds nothing that the visitor typed, so it cannot carry their message to a stranger's address. */
export const subscriptionMail: Job<Subject> = {
  label: "Mail to confirm a subscription",
  async run(app, { id }) {
    const isWaiting = and(ne(subscribers.status, "active"), gt(subscribers.confirmBy, app.clock.now()));
    const subscriber = await subscriberWhere(app.db, and(eq(subscribers.id, id), isWaiting));
    if (!subscriber?.confirmation) return;
    const { url, settings, words } = await app.site();
    const { t } = words.standalone;
    const site = settings.title;
    await sendMail(app, {
      to: subscriber.email,
      recipient: `subscriber ${id}`,
      isUnconfirmed: true,
      subject: t("mail.subscribeSubject", { site }),
      text: `${t("mail.subscribe", { site })}\n\n${confirmUrl(url, subscriber.confirmation)}\n\n${t("mail.ignore")}\n`,
    });
  },
};

/** Under the lock, or a write that has just read such a row could count it as active when it is gone. */
export async function clearUnconfirmedSubscribers(app: App): Promise<void> {
  const expired = and(eq(subscribers.status, "pending"), lt(subscribers.confirmBy, app.clock.now()));
  if ((await app.db.$count(subscribers, expired)) > 0)
    await changeSite(app, ({ tx }) => deleteAll(tx, subscribers, expired));
}
