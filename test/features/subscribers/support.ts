import { solve } from "../../support/question.ts";

export const linkIn = ({ text }, kind = "subscribe/confirm") => new RegExp(`https:\\S+/-/${kind}/\\w+`).exec(text)[0];

export async function ask(reader, email, more = {}) {
  const page = await reader.get("/-/subscribe");
  return reader.submit(page, { email, answer: solve(page), ...more });
}

/** Asks and confirms, and gives the link that unsubscribes. */
export async function subscribe(site, email) {
  await ask(site, email);
  await site.submit(linkIn(site.mail.at(-1)));
  return wayOut(site, email);
}

export async function wayOut(site, email) {
  const [{ token }] = await site.sql("select token from subscribers where email = ?", [email]);
  return `/-/unsubscribe/${token}`;
}

export function upload(content, name = "list.csv") {
  const form = new FormData();
  form.set("file", new File([content], name));
  return form;
}

export const importList = (site, content, name) => site.owner.call("POST /subscribers/import", upload(content, name));

/** Each address with its status. It fails unless the running count of the active agrees. */
export async function statuses(site) {
  const { items } = await site.owner.call("GET /subscribers?limit=100");
  const [{ count = 0 } = {}] = await site.sql("select count from tallies where scope = 'subscribers:active'");
  if (Number(count) !== items.filter(({ status }) => status === "active").length)
    throw new Error(`The count is ${count}.`);
  return Object.fromEntries(items.map(({ email, status }) => [email, status]));
}
