import { decodeHTMLStrict, escapeUTF8 as escaped } from "entities";
import type { Setting } from "./body.ts";
import { AUDIO, VIDEO } from "./enclosure.ts";
import type { OldFile } from "./library.ts";
import type { Shortcode } from "./shortcodes.ts";

/** Gives nothing where the shortcode lacks what it needs, and so stays as text. */
type Expand = (shortcode: Shortcode, setting: Setting) => string | undefined;

const WEB = /^https?:\/\/\S+$/;
const PICTURE = /^\s*((?:<a\s[^<>]*>\s*)?<img\s[^<>]*>(?:\s*<\/a>)?)(.*)$/is;

const figcaption = (html: string): string => (html.trim() ? `<figcaption>${html.trim()}</figcaption>` : "");

const caption: Expand = ({ named, inner }) => {
  if (inner === undefined) return undefined;
  const [, picture = inner, text = ""] = PICTURE.exec(inner) ?? [];
  return `<figure class="${escaped(named.align ?? "")}">${picture}${figcaption(named.caption ?? text)}</figure>`;
};

const gallery: Expand = ({ named }, { library, postId, notes }) => {
  const idsIn = (list = ""): string[] => list.match(/\d+/g) ?? [];
  const listed = idsIn(named.ids ?? named.include).map((id) => library.image(id));
  const excluded = idsIn(named.exclude);
  const wanted = listed.length > 0 ? listed : library.imagesOf(named.id ?? postId);
  const images = wanted.filter((image): image is OldFile => image !== undefined && !excluded.includes(image.id));
  if (wanted.includes(undefined)) notes.add("A gallery lacks images that are not in the export.");
  const figures = images.map(({ url, alt, caption }) => {
    const image = `<img src="${escaped(url)}" alt="${escaped(alt)}">`;
    const picture = named.link === "none" ? image : `<a href="${escaped(url)}">${image}</a>`;
    return `<figure>${picture}${figcaption(escaped(caption))}</figure>`;
  });
  return figures.length > 0 ? `<figure class="gallery">${figures.join("\n")}</figure>` : undefined;
};

const player =
  (tag: "audio" | "video"): Expand =>
  ({ named, unnamed, inner = "" }) => {
    const { src, mp3, m4a, mp4, m4v, webm, ogg, ogv, wav, flac, mov, poster } = named;
    const url = [src, mp3, m4a, mp4, m4v, webm, ogg, ogv, wav, flac, mov, ...unnamed, inner.trim()].find((each) =>
      /^(?:https?:)?\//.test(each ?? ""),
    );
    if (!url) return undefined;
    if (/youtu\.?be|vimeo\.com/.test(url)) return `<p>${escaped(url)}</p>`;
    const still = poster ? ` poster="${escaped(poster)}"` : "";
    return `<figure><${tag} controls src="${escaped(url)}"${still}></${tag}></figure>`;
  };

/** Each track is a link alone in a paragraph, which becomes its player once the file is in the library. */
const playlist: Expand = ({ named }, { library, postId }) => {
  const ids = named.ids?.match(/\d+/g) ?? [];
  const ending = named.type === "video" ? VIDEO : AUDIO;
  const tracks = library.files(ids, named.id ?? postId).filter(({ url }) => ending.test(url));
  return tracks.map(({ url, name }) => `<p><a href="${escaped(url)}">${escaped(name)}</a></p>`).join("\n") || undefined;
};

/** An address alone in a paragraph becomes a player where the site has one, and otherwise a link. */
const embed =
  (prefix?: string): Expand =>
  ({ named, unnamed, inner = "" }) => {
    const given = decodeHTMLStrict(inner.trim()) || named.url || named.src || named.id || unnamed[0] || "";
    const url = prefix && /^(?=.*[\dA-Z])[\w-]{5,}$/.test(given) ? prefix + given : given;
    return WEB.test(url) ? `<p>${escaped(url)}</p>` : undefined;
  };

export const SHORTCODES = new Map<string, Expand>([
  ["caption", caption],
  ["wp_caption", caption],
  ["gallery", gallery],
  ["slideshow", gallery],
  ["audio", player("audio")],
  ["video", player("video")],
  ["playlist", playlist],
  ["youtube", embed("https://www.youtube.com/watch?v=")],
  ["vimeo", embed("https://vimeo.com/")],
  ["wpvideo", embed("https://videopress.com/v/")],
  ["videopress", embed("https://videopress.com/v/")],
  ["gist", embed("https://gist.github.com/")],
  ...["embed", "tweet", "instagram", "soundcloud", "spotify"].map((name): [string, Expand] => [name, embed()]),
]);
