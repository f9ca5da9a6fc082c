import type * as z from "zod";
import { paragraphs } from "../../core/http/validation.ts";
import { hostsIn } from "../../core/players/find.ts";

const MAX_HOSTS = 30;
/** A name with a dot, and nothing that would mean something else in a policy. No IP address ends in a letter. */
const HOST = /^(?:[a-z\d-]+\.)+[a-z][a-z\d-]*(?::\d+)?$/;

/** The host of whatever was typed: a bare name, or a whole URL. What is neither stays, to be named in the error. */
function hostOf(typed: string): string {
  const host = URL.parse(`https://${typed.replace(/^(?:https?:)?\/\//i, "")}`)?.host.replace(/\.(?=:|$)/, "");
  return host && HOST.test(host) ? host : typed;
}

export const embedHosts: z.ZodString = paragraphs(4000)
  .overwrite((text) =>
    [
      ...new Set(
        text
          .normalize("NFKC")
          .match(/[^\s,]+/g)
          ?.map(hostOf),
      ),
    ].join("\n"),
  )
  .superRefine((text, context) => {
    const hosts = hostsIn(text);
    const wrong = hosts.find((host) => !HOST.test(host));
    if (wrong) context.addIssue(`“${wrong.slice(0, 100)}” is not a host. Give each in full, like player.example.com.`);
    else if (hosts.length > MAX_HOSTS) context.addIssue(`Give at most ${MAX_HOSTS} hosts.`);
  });

/**
 * The one of these hosts that is the site's own, if any is. A player's sandbox lets it keep its origin, and a frame
 * that shares the page's origin can lift its own sandbox.
 */
export function ownHostIn(setting: string, siteUrls: (string | undefined)[]): string | undefined {
  const own = siteUrls.map((url) => URL.parse(url ?? "")?.hostname);
  return hostsIn(setting).find((host) => own.includes(host.replace(/:\d+$/, "")));
}
