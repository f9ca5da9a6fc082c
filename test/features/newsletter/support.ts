import PostalMime from "postal-mime";
import { inject } from "vitest";
import { clock } from "../../support/site.ts";

const ask = async (body) =>
  (await fetch(inject("mailServersUrl"), { method: "POST", body: JSON.stringify(body) })).json();

/** Gives the site a real mail server of its own. See test/support/mail-server.ts for the rules. */
export async function useMailServer(site, options = { disabledCommands: ["STARTTLS"] }) {
  const { url } = await ask({ options });
  site.env.SMTP_URL = url;
  const seen = () => ask({ url });
  return {
    url,
    seen,
    follow: (...rules) => ask({ url, rules }),
    recipients: async () => (await seen()).mails.map(({ to }) => to).sort(),
    mails: async () => Promise.all((await seen()).mails.map(({ raw }) => PostalMime.parse(raw))),
  };
}

export const reader = (number) => `reader${String(number).padStart(3, "0")}@example.com`;
export const readers = (count) => Array.from({ length: count }, (_, index) => reader(index + 1));

export async function subscribe(site, emails) {
  await site.owner.call("POST /import/subscribers", { items: emails.map((email) => ({ source: email, email })) });
}

/** Moves the clock from job to job, until none is left. */
export async function runToTheEnd(site) {
  await site.deliverJobs();
  while (site.queue.length > 0) {
    clock.advance({ seconds: (Math.min(...site.queue.map(({ dueAt }) => dueAt)) - clock.now()) / 1000 });
    await site.deliverJobs();
  }
}
