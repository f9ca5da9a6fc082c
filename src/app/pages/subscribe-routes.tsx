import { type Context, Hono } from "hono";
import type { Open } from "../../core/access/permissions.ts";
import { limitLookups } from "../../core/access/rate-limits.ts";
import { dbContextOf } from "../../core/app.ts";
import { changeSite } from "../../core/change.ts";
import { notFound } from "../../core/errors.ts";
import { seeOther } from "../../core/http/flash.ts";
import { parseValues } from "../../core/http/form-values.ts";
import { submit } from "../../core/http/forms.ts";
import type { Words } from "../../core/i18n/words.ts";
import { canMail } from "../../core/mail.ts";
import { BLANK_FORM } from "../../core/ui/form.tsx";
import { mailedReplies, requestedReplies } from "../../features/comments/reply-requests.ts";
import { CONFIRM_PATH, SUBSCRIBE_PATH, UNSUBSCRIBE_PATH } from "../../features/subscribers/links.ts";
import { requestSubscription } from "../../features/subscribers/request.ts";
import { subscriptionRequest } from "../../features/subscribers/schemas.ts";
import {
  confirmStep,
  formStep,
  leftStep,
  type Step,
  sentStep,
  unsubscribeStep,
} from "../../features/subscribers/steps.tsx";
import {
  type FindSubscription,
  mailedPosts,
  requestedPosts,
  type Subscription,
} from "../../features/subscribers/subscription.ts";
import { htmlOf } from "../../features/themes/notice.tsx";
import { liveReading } from "./cached.ts";
import { personalPage } from "./draw.ts";

// Mail scanners open links, so every GET here only shows a button. Posts and replies share the links and the pages.

const toConfirm: FindSubscription = async (context, token) =>
  (await requestedPosts(context, token)) ?? requestedReplies(context, token);

const toUnsubscribe: FindSubscription = async (context, token) =>
  (await mailedPosts(context, token)) ?? mailedReplies(context, token);

/** Without what a mail program or a copy may have added to the link, such as a full stop. */
const tokenOf = (c: Context<Open>): string =>
  /[0-9a-f]{32}/.exec(c.req.param("token")?.toLowerCase() ?? "")?.[0] ?? "none";

const lookUp = (c: Context<Open>, find: FindSubscription): Promise<Subscription | undefined> =>
  find(dbContextOf(c.env.app), tokenOf(c));

/**
 * Looks again under the lock, so that a double click does it once. Call it when the answer is drawn, so that nothing
 * can fail after the change.
 */
function act(c: Context<Open>, find: FindSubscription, action: "start" | "stop"): Promise<void> {
  return changeSite(c.env.app, async (change) => (await find(change, tokenOf(c)))?.[action]?.(change));
}

async function page(c: Context<Open>, stepIn: (words: Words) => Step): Promise<Response> {
  const { app } = c.env;
  const site = await app.site();
  const { title, text, form, status } = stepIn(site.words);
  const subscription = { title, html: htmlOf(text), form: form ? htmlOf(form) : null };
  return personalPage(
    c,
    liveReading(app, site),
    { details: { title }, content: { template: "subscription", subscription } },
    status,
  );
}

/** `otherwise` is the page for a link that cannot start the mail. */
async function start(c: Context<Open>, find: FindSubscription, otherwise: typeof confirmStep): Promise<Response> {
  await limitLookups(c.env.app);
  const before = await lookUp(c, find);
  if (!before?.isOn && !before?.start) return page(c, (words) => otherwise(words, before, tokenOf(c)));
  const done = await page(c, (words) => confirmStep(words, { ...before, isOn: true }, tokenOf(c)));
  if (before.start) await act(c, find, "start");
  return done;
}

async function show(c: Context<Open>, find: FindSubscription, step: typeof confirmStep): Promise<Response> {
  await limitLookups(c.env.app);
  const subscription = await lookUp(c, find);
  return page(c, (words) => step(words, subscription, tokenOf(c)));
}

function requireMail(c: Context<Open>): void {
  if (!canMail(c.env.app)) throw notFound();
}

export const subscribeRoutes = new Hono<Open>()
  .get(SUBSCRIBE_PATH, (c) => {
    requireMail(c);
    return page(c, (words) => (c.req.query("sent") ? sentStep(words) : formStep(words, BLANK_FORM)));
  })
  .post(SUBSCRIBE_PATH, (c) => {
    requireMail(c);
    return submit(
      c,
      async (values) => {
        await requestSubscription(c.env.app, parseValues(subscriptionRequest, values));
        return seeOther(c, `${SUBSCRIBE_PATH}?sent=1`);
      },
      (form) => page(c, (words) => formStep(words, form)),
    );
  })
  .get(`${CONFIRM_PATH}/:token`, (c) => show(c, toConfirm, confirmStep))
  .post(`${CONFIRM_PATH}/:token`, (c) => start(c, toConfirm, confirmStep))
  .get(`${UNSUBSCRIBE_PATH}/:token`, (c) => show(c, toUnsubscribe, unsubscribeStep))
  // Also RFC 8058's one click. That may not redirect, and its body says nothing new. It has no limit by IP address,
  // since a mail provider sends it for all its users.
  .post(`${UNSUBSCRIBE_PATH}/:token`, async (c) => {
    const before = await lookUp(c, toUnsubscribe);
    if (!before?.isOn) return page(c, (words) => unsubscribeStep(words, before, tokenOf(c)));
    const done = await page(c, (words) => leftStep(words, before, tokenOf(c)));
    await act(c, toUnsubscribe, "stop");
    return done;
  })
  .post(`${UNSUBSCRIBE_PATH}/:token/undo`, (c) => start(c, toUnsubscribe, unsubscribeStep));
