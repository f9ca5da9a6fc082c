import type * as z from "zod";
import { users } from "../../../drizzle/accounts.ts";
import { site } from "../../../drizzle/site.ts";
import { signingSecret } from "../../core/access/jwt.ts";
import type { App } from "../../core/app.ts";
import { storeEffects } from "../../core/change.ts";
import { randomToken, sameSecret } from "../../core/crypto.ts";
import { DEADLOCK, DUPLICATE_KEY, isSqlError } from "../../core/database/errors.ts";
import { Refusal } from "../../core/errors.ts";
import { line } from "../../core/http/validation.ts";
import { changedSettings, DEFAULT_SETTINGS } from "../../core/settings.ts";
import { issueToken } from "../../features/accounts/api-tokens.ts";
import { hashNewPassword } from "../../features/accounts/passwords.ts";
import { newAccount } from "../../features/accounts/schemas.ts";
import { rendererFor } from "../../features/posts/content.ts";
import { insertPosts, preparePost } from "../../features/posts/create.ts";
import { siteSettings } from "../../features/settings/schemas.ts";
import { WELCOME_ORIGIN, WELCOME_POST } from "./welcome.ts";

declare module "../../core/events.ts" {
  interface Events {
    "site.set-up": object;
  }
}

export const setupRequest = newAccount.extend({
  setupToken: line(500),
  siteTitle: siteSettings.shape.title,
  language: siteSettings.shape.language.optional(),
  timeZone: siteSettings.shape.timeZone.optional(),
});

interface Options {
  /** Where setup was opened. It comes with the setup token, so this one request may name the site's address. */
  origin: string;
  welcome?: boolean;
  withToken?: boolean;
}

const alreadySetUp = (): Refusal => new Refusal(409, "This site is already set up.");

export async function requireSetupPending(app: App): Promise<void> {
  if ((await app.db.select({ id: site.id }).from(site)).length > 0) throw alreadySetUp();
  signingSecret(app);
  if (!app.env.SETUP_TOKEN) {
    throw new Refusal(500, "SETUP_TOKEN is missing. Set it with `flyleaf wrangler secret put SETUP_TOKEN`.");
  }
}

export async function setUpSite(
  app: App,
  { setupToken, siteTitle, language, timeZone, password, ...person }: z.output<typeof setupRequest>,
  options: Options,
): Promise<{ ownerId: number; token: string }> {
  await requireSetupPending(app);
  if (!(await sameSecret(setupToken, app.env.SETUP_TOKEN?.trim() ?? ""))) {
    const message = "That is not this site's setup token.";
    throw new Refusal(403, message, { setupToken: message });
  }
  const now = app.clock.now();
  const url = app.env.SITE_URL ? "" : options.origin;
  const chosen = changedSettings(DEFAULT_SETTINGS, { title: siteTitle, url, language, timeZone });
  const settings = { ...DEFAULT_SETTINGS, ...chosen };
  const owner = { ...person, bio: "", role: "owner" as const, passwordHash: await hashNewPassword(password, person) };

  try {
    const { afterCommit, ...result } = await app.db.transaction(async (tx) => {
      const blank = { edition: 0, changedAt: 0 };
      // Of two requests at once, the second fails here, on the primary key.
      await tx.insert(site).values({ id: 1, ...blank, setUpAt: now, settings: JSON.stringify(chosen) });
      const added = await tx.insert(users).values({ ...owner, emailConfirmedAt: now, createdAt: now, updatedAt: now });
      const ownerId = Number(added.insertId);
      if (options.welcome) {
        const post = { ...WELCOME_POST, authorId: ownerId, origin: WELCOME_ORIGIN + randomToken() };
        const welcome = preparePost(post, await (await rendererFor(tx, settings, []))(post));
        await insertPosts({ tx, now, settings }, [welcome]);
      }
      const issued = options.withToken && (await issueToken(tx, { userId: ownerId, name: "Setup", createdAt: now }));
      const afterCommit = await storeEffects(app, { tx, now }, blank, [{ type: "site.set-up" }]);
      return { ownerId, token: issued ? issued.token : "", afterCommit };
    });
    await afterCommit();
    return result;
  } catch (error) {
    throw isSqlError(error, DUPLICATE_KEY) || isSqlError(error, DEADLOCK) ? alreadySetUp() : error;
  }
}
