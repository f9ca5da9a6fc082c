import { escapeUTF8 as escaped } from "entities";
import { hostOf } from "../uploads/urls.ts";
import type { Setting } from "./body.ts";
import { type Item, meta, metaValues } from "./item.ts";

export const AUDIO = /\.(?:mp3|m4[ab]|aac|og[ag]|opus|wav|flac)(?:[?#]|$)/i;
export const VIDEO = /\.(?:mp4|m4v|mov|webm|ogv)(?:[?#]|$)/i;

/**
 * A podcast's episode is a custom field, which the feed enclosed and a plugin played. Here the feed encloses what the
 * post plays, so the post gets a player unless it has one.
 */
export function withEnclosure(html: string, item: Item, { blog, library, notes }: Setting): string {
  // The field's first line is the address. Seriously Simple Podcasting has a field of its own.
  const urls = [...metaValues(item, "enclosure"), meta(item, "audio_file")]
    .map((value) => /^\s*(https?:\/\/\S+)/.exec(value)?.[1] ?? "")
    .filter((url) => URL.canParse(url));
  const audio = urls.find((url) => AUDIO.test(url));
  const url = audio ?? urls.find((each) => VIDEO.test(each));
  if (!url) return html;
  const hosts = [blog.url, ...library.origins()].flatMap((origin) => (origin ? hostOf(new URL(origin)) : []));
  if (audio && !hosts.includes(hostOf(new URL(url))))
    notes.add("Its podcast episode stays on another host, so the feed does not enclose it. Upload it to change that.");
  const isShown = audio ? /<audio\b/.test(html) : html.includes(escaped(url));
  const tag = audio ? "audio" : "video";
  return isShown ? html : `<figure><${tag} controls src="${escaped(url)}"></${tag}></figure>\n${html}`;
}
