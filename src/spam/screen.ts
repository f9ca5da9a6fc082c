import * as z from "zod";
import { spend } from "../accounts/throttle.ts";
import type { App } from "../platform/app.ts";
import { limitForms } from "../platform/rate-limits.ts";
import type { Settings } from "../platform/settings.ts";
import { counted } from "../platform/words.ts";
import { linksIn } from "./links.ts";

export const guardFields = {
  answer: z.string().max(100).optional().describe("The answer to the form's question."),
  remark: z.string().optional().describe("A honeypot. Leave it out."),
};

export interface Doubt {
  /** Enough for the spam folder, and not only for the queue. */
  spam: boolean;
  reason: string;
}

type Submission = Partial<Record<"name" | "username" | "email" | "website" | "body" | "remark", string>>;

const fold = (text: string): string => text.normalize("NFKC").toLowerCase();

/** Never a reason to throw a text away: it only says where a person should look at it. */
export function doubtAbout(
  { name, username, email, website, body = "", remark }: Submission,
  settings: Settings,
): Doubt | undefined {
  if (remark?.trim()) return { spam: true, reason: "The hidden field was filled in." };
  const text = fold([name, username, email, website, body].join("\n"));
  const blocked = settings.blockList
    .split("\n")
    .map((entry) => entry.trim())
    .find((entry) => entry && text.includes(fold(entry)));
  if (blocked) return { spam: true, reason: "It matches the block list." };
  const links = linksIn(body).length;
  return links > settings.maxLinks ? { spam: false, reason: `It has ${counted(links, "link")}.` } : undefined;
}

/** The binding stops a burst cheaply, but counts roughly and by location. The database counts exactly. */
export async function limitSubmissions(app: App): Promise<void> {
  await limitForms(app);
  await spend(app, [`submission from ${app.address}`, 60]);
}
