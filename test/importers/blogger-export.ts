import { escaped } from "./reading.ts";

const BLOG = "tag:blogger.com,1999:blog-7";
const DATE = "2020-05-04T10:00:00.000-07:00";
export const HOME = "https://kettle.blogspot.com";

const common = ({ id = 1, title = "Tea", html = "Hot", date = DATE, author = "The Cook", profile = "" }) =>
  `<id>${BLOG}.post-${id}</id><published>${date}</published><updated>${date}</updated><title type='text'>${escaped(title)}</title>
  <content type='html'>${escaped(html)}</content><author><name>${author}</name><uri>${profile}</uri></author>`;
const labelsOf = ({ labels = [] }) => labels.map((label) => `<category scheme='${BLOG}' term='${label}'/>`).join("");
const kindOf = (kind) =>
  `<category scheme='http://schemas.google.com/g/2005#kind' term='http://schemas.google.com/blogger/2008/kind#${kind}'/>`;

/** Settings → Back up content, as it was before Takeout. */
export function backup(entries, access = "PUBLIC") {
  const written = entries.map(({ kind = "post", status = "LIVE", path = "/2020/05/tea.html", post, parent, ...rest }) =>
    [
      `<entry>${common(rest)}${kindOf(kind)}${labelsOf(rest)}`,
      status === "DRAFT"
        ? "<app:control xmlns:app='http://purl.org/atom/app#'><app:draft>yes</app:draft></app:control>"
        : `<link rel='alternate' type='text/html' href='${HOME}${path}'/>`,
      post ? `<thr:in-reply-to ref='${BLOG}.post-${post}'/>` : "",
      parent ? `<link rel='related' href='https://www.blogger.com/feeds/7/${post}/comments/default/${parent}'/>` : "",
      "</entry>",
    ].join(""),
  );
  return `<?xml version='1.0' encoding='UTF-8'?><feed xmlns='http://www.w3.org/2005/Atom'><id>${BLOG}.archive</id>
    <link rel='alternate' type='text/html' href='${HOME}/'/>
    <entry><id>${BLOG}.settings.BLOG_READ_ACCESS_MODE</id>${kindOf("settings")}<content type='text'>${access}</content></entry>
    ${written.join("\n")}</feed>`;
}

export function takeout(entries, access = "PUBLIC", name = "Kettle") {
  const written = entries.map(
    ({ kind = "post", status = "LIVE", path = "/2020/05/tea.html", post, parent, ...rest }) => `<entry>
    <blogger:type>${kind.toUpperCase()}</blogger:type><blogger:status>${status}</blogger:status>${common(rest)}${labelsOf(rest)}
    <blogger:filename>${status === "DRAFT" ? "" : path}</blogger:filename><blogger:parent>${post ? `${BLOG}.post-${post}` : ""}</blogger:parent>
    <blogger:inReplyTo>${parent ? `${BLOG}.post-${parent}` : ""}</blogger:inReplyTo><link/><blogger:trashed/></entry>`,
  );
  return {
    [`Takeout/Blogger/Blogs/${name}/feed.atom`]: `<feed xmlns='http://www.w3.org/2005/Atom'
      xmlns:blogger='http://schemas.google.com/blogger/2018'><id>${BLOG}</id>${written.join("\n")}</feed>`,
    [`Takeout/Blogger/Blogs/${name}/settings.csv`]: `blog_read_access_mode,blog_subdomain,blog_time_zone\n${access},kettle,America/Los_Angeles\n`,
  };
}
