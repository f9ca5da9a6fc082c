import {
  type Player,
  playerAt,
  playerInFrame,
  providerNeedingCode,
  typedSize,
} from "../../../src/core/players/find.ts";
import { inert } from "../dom.ts";
import { fullUrl } from "./urls.ts";

const allowedHosts = (): string => document.querySelector<HTMLElement>("[data-embed-hosts]")?.dataset.embedHosts ?? "";

const sizeOf = (frame: Element): ReturnType<typeof typedSize> => typedSize((name) => frame.getAttribute(name));

export const frameIn = (code: string): HTMLIFrameElement | null =>
  code.startsWith("<") ? inert(code).content.querySelector("iframe") : null;

export const playerOfFrame = (frame: Element): Player | undefined =>
  playerInFrame(frame.getAttribute("src")?.trim() ?? "", sizeOf(frame), allowedHosts());

/** Whether this is one embed code, with no words but the links that providers add to theirs. */
export function isOnlyEmbedCode(content: DocumentFragment): boolean {
  if (content.querySelectorAll("iframe, p.codepen").length !== 1 || content.querySelector("img")) return false;
  for (const node of content.querySelectorAll("iframe, p.codepen, a, script")) node.remove();
  return !/[\p{L}\p{N}]/u.test(content.textContent);
}

/** What is stored for a player, or else why there can be none. */
type Reading = { source: string; fault?: undefined } | { source?: undefined; fault: string };

/** Reads a URL or an embed code. */
export function readSource(typed: string): Reading {
  const frame = frameIn(typed);
  if (frame) return readFrame(frame);
  // CodePen's code is a script, with a link to the pen for those who run none.
  const link = typed.startsWith("<") ? inert(typed).content.querySelector("a")?.getAttribute("href") : fullUrl(typed);
  const url = link && URL.canParse(link) ? new URL(link) : undefined;
  if (url && playerAt(url.href)) return { source: url.href };
  const provider = url && providerNeedingCode(url.href);
  return {
    fault: provider
      ? `This ${provider} address alone makes no player. Paste the embed code from that page's Share button.`
      : "No player is known for this address. If its page offers an embed code, paste that.",
  };
}

/** Keeps only what the site reads: the URL alone, if the rest adds nothing. */
function readFrame(frame: HTMLIFrameElement): Reading {
  const src = frame.getAttribute("src")?.trim().replace(/^\/\//, "https://") ?? "";
  const player = playerOfFrame(frame);
  if (!player) {
    const host = URL.canParse(src) ? new URL(src).host : "";
    return {
      fault: host
        ? `This site does not embed ${host}. An admin can allow it in Settings, under Reading.`
        : "This embed code has no address.",
    };
  }
  // A title such as "YouTube video player" says no more than the provider's name.
  const title = /player$/i.test(frame.title) ? "" : frame.title;
  const plain = playerAt(src);
  if (plain && !title && plain.height === player.height) return { source: new URL(src).href };
  const stored = frame.ownerDocument.createElement("iframe");
  for (const [name, value] of Object.entries({ src, title, ...sizeOf(frame) }))
    if (value) stored.setAttribute(name, String(value));
  return { source: stored.outerHTML };
}
