/** What a provider makes of one of its URLs. */
export interface Frame {
  src: string;
  /** In pixels. Without it, the frame has the shape of a video. */
  height?: number;
  /** In pixels. Without it, the frame is as wide as the text. */
  width?: number;
  /** Where the same thing is on the provider's site, if the player does not work on its own. */
  page?: string;
}

export interface Provider {
  name: string;
  /** Where its frames come from, as the Content Security Policy says it. */
  source: string;
  /** Matches a URL's host, without "www." or "m.", followed by its path. */
  pattern: RegExp;
  frame(found: RegExpExecArray, url: URL): Frame | undefined;
  /** Matches the pages whose player has an id that only their embed code gives. */
  needsCode?: RegExp;
}

type Query = Record<string, string | number | null | undefined>;

function withQuery(base: string, query: Query): string {
  const url = new URL(base);
  for (const [name, value] of Object.entries(query)) if (value) url.searchParams.set(name, String(value));
  return url.href;
}

/** Only the named parameters are passed on, which leaves out tracking and autoplay. */
const kept = ({ searchParams }: URL, ...names: string[]): Query =>
  Object.fromEntries(names.map((name) => [name, searchParams.get(name)]));

/** Reads "90", "90s" and "1m30s". */
function seconds(time: string | null): number {
  const [, hours = 0, minutes = 0, rest = 0] = /^(?:(\d+)h)?(?:(\d+)m)?(?:(\d+)s?)?$/.exec(time ?? "") ?? [];
  return Number(hours) * 3600 + Number(minutes) * 60 + Number(rest);
}

function youtube([, inPath]: RegExpExecArray, { searchParams }: URL): Frame | undefined {
  const id = inPath ?? searchParams.get("v")?.split("?")[0] ?? "videoseries";
  const list = searchParams.get("list");
  const isList = id === "videoseries";
  if (!/^[\w-]{11}$/.test(id) || (isList && !list)) return;
  const start = seconds(searchParams.get("start") ?? searchParams.get("t"));
  return {
    src: withQuery(`https://www.youtube-nocookie.com/embed/${id}`, { list, start }),
    page: withQuery(`https://www.youtube.com/${isList ? "playlist" : `watch?v=${id}`}`, { list, t: start }),
  };
}

function vimeo([, inPath, keyInPath]: RegExpExecArray, { searchParams }: URL): Frame | undefined {
  const id = inPath ?? searchParams.get("clip_id") ?? "";
  const unlistedKey = keyInPath ?? searchParams.get("h");
  if (!/^\d+$/.test(id)) return;
  return {
    src: withQuery(`https://player.vimeo.com/video/${id}`, { h: unlistedKey }),
    page: `https://vimeo.com/${id}${unlistedKey ? `/${encodeURIComponent(unlistedKey)}` : ""}`,
  };
}

function soundCloud([, path]: RegExpExecArray, url: URL): Frame | undefined {
  const track = path ? `https://soundcloud.com/${path}` : url.searchParams.get("url");
  if (!track) return;
  return {
    src: withQuery("https://w.soundcloud.com/player/", { url: track, ...kept(url, "color", "visual") }),
    height: /\/(?:sets|playlists)\//.test(track) ? 450 : 166,
    page: path && track,
  };
}

const apple =
  (service: string): Provider["frame"] =>
  ([, path = ""], url) => ({
    src: withQuery(`https://embed.${service}.apple.com/${path}`, kept(url, "i", "theme")),
    height: url.searchParams.has("i") || path.includes("/song/") ? 175 : 450,
    page: withQuery(`https://${service}.apple.com/${path}`, kept(url, "i")),
  });

function bandcamp([, path = ""]: RegExpExecArray): Frame {
  const src = `https://bandcamp.com/EmbeddedPlayer/${path}`;
  if (path.includes("size=small")) return { src, height: 42 };
  if (/artwork=(?:small|none)/.test(path)) return { src, height: path.includes("tracklist=false") ? 120 : 300 };
  // The cover is as high as the player is wide, so a wider player would hide its buttons.
  return { src, width: 350, height: path.includes("minimal=true") ? 350 : 470 };
}

/** The sites whose players a post can show. None is ever asked: a player follows from its URL alone. */
export const PROVIDERS: Provider[] = [
  {
    name: "YouTube",
    source: "https://www.youtube-nocookie.com",
    pattern:
      /^(?:youtube(?:-nocookie)?\.com\/(?:embed|shorts|live|v)|youtu\.be)\/([\w-]{11})(?:\/?$|&)|^(?:music\.)?youtube\.com\/(?:watch|playlist)$/,
    frame: youtube,
  },
  {
    name: "Vimeo",
    source: "https://player.vimeo.com",
    pattern: /^(?:vimeo\.com|player\.vimeo\.com\/video)\/(\d+)(?:\/([\da-f]+))?\/?$|^vimeo\.com\/moogaloop\.swf$/,
    frame: vimeo,
  },
  {
    name: "Dailymotion",
    source: "https://geo.dailymotion.com",
    pattern: /^(?:dailymotion\.com\/(?:embed\/)?video|dai\.ly)\/([a-zA-Z\d]+)|^geo\.dailymotion\.com\/player/,
    frame([, inPath], { searchParams }) {
      const video = inPath ?? searchParams.get("video");
      return video ? { src: withQuery("https://geo.dailymotion.com/player.html", { video }) } : undefined;
    },
  },
  {
    name: "Loom",
    source: "https://www.loom.com",
    pattern: /^loom\.com\/(?:share|embed)\/(?:[\w-]*-)?([\da-f]{32})\/?$/,
    frame: ([, id]) => ({ src: `https://www.loom.com/embed/${id}`, page: `https://www.loom.com/share/${id}` }),
  },
  {
    name: "TED",
    source: "https://embed.ted.com",
    pattern: /^(?:embed\.)?ted\.com\/talks\/((?:lang\/[\w-]+\/)?\w+)(?:\.html|\/)?$/,
    frame: ([, talk]) => ({ src: `https://embed.ted.com/talks/${talk}`, page: `https://www.ted.com/talks/${talk}` }),
  },
  {
    name: "Spotify",
    source: "https://open.spotify.com",
    pattern:
      /^open\.spotify\.com\/(?:intl-[\w-]+\/|embed(?:-podcast)?\/)?(track|episode|show|album|playlist|artist)\/(\w{22})(?:\/|$)/,
    frame: ([, kind = "", id], url) => ({
      src: withQuery(`https://open.spotify.com/embed/${kind}/${id}`, kept(url, "t", "theme")),
      height: /track|episode|show/.test(kind) ? 152 : 352,
      page: `https://open.spotify.com/${kind}/${id}`,
    }),
  },
  {
    name: "SoundCloud",
    source: "https://w.soundcloud.com",
    pattern:
      /^soundcloud\.com\/((?!(?:discover|pages|search|tags|you)\/)[\w-]+\/(?:sets\/)?(?!(?:albums|likes|reposts|sets|tracks)\/?$)[\w-]+(?:\/s-\w+)?)\/?$|^w\.soundcloud\.com\/player\/?$/,
    frame: soundCloud,
    needsCode: /^on\.soundcloud\.com\/./,
  },
  {
    name: "Apple Podcasts",
    source: "https://embed.podcasts.apple.com",
    pattern: /^(?:embed\.)?podcasts\.apple\.com\/((?:[a-z]{2}\/)?podcast\/(?:[^/]+\/)?id\d+)\/?$/,
    frame: apple("podcasts"),
  },
  {
    name: "Apple Music",
    source: "https://embed.music.apple.com",
    pattern: /^(?:embed\.)?music\.apple\.com\/([a-z]{2}\/(?:album|playlist|song)\/(?:[^/]+\/)?[\w.-]+)\/?$/,
    frame: apple("music"),
  },
  {
    name: "Bandcamp",
    source: "https://bandcamp.com",
    pattern: /^bandcamp\.com\/EmbeddedPlayer\/(.*(?:album|track)=\d.*)$/,
    frame: bandcamp,
    needsCode: /^[\w-]+\.bandcamp\.com\/(?:album|track)\//,
  },
  {
    name: "Mixcloud",
    source: "https://player-widget.mixcloud.com",
    pattern: /^(?:player-widget\.)?mixcloud\.com\/widget\/iframe\/?$|^mixcloud\.com(\/(?!discover\/)[^/]+\/[^/]+)\/?$/,
    frame([, path], { searchParams }) {
      const feed = path ? `${path}/` : searchParams.get("feed");
      const src = withQuery("https://player-widget.mixcloud.com/widget/iframe/", { hide_cover: 1, feed });
      return feed ? { src, height: 120 } : undefined;
    },
  },
  {
    name: "CodePen",
    source: "https://codepen.io",
    pattern: /^codepen\.io\/((?:team\/)?[\w-]+)\/(?:pen|full|details|embed(?:\/preview)?)\/(\w+(?:\/\w+)?)\/?$/,
    frame: ([, user, id], url) => ({
      src: withQuery(`https://codepen.io/${user}/embed/${id}?default-tab=result`, kept(url, "default-tab", "theme-id")),
      height: 400,
      page: `https://codepen.io/${user}/pen/${id}`,
    }),
  },
  {
    name: "OpenStreetMap",
    source: "https://www.openstreetmap.org",
    pattern: /^openstreetmap\.org\/export\/embed(?:\.html)?$/,
    frame: (_, url) => ({
      src: withQuery("https://www.openstreetmap.org/export/embed.html", kept(url, "bbox", "layer", "marker")),
      height: 400,
    }),
  },
];
