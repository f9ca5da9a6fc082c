import { postsPath } from "../../core/http/paths.ts";
import { completedUrl } from "../../core/http/typed-url.ts";
import type { MenuLink, Site } from "../../core/site.ts";
import { BLANK_FORM } from "../../core/ui/form.tsx";
import { SubscribeForm } from "../subscribers/form.tsx";
import { SUBSCRIBE_PATH } from "../subscribers/links.ts";
import { escapeHtml, Html } from "./liquid/html.ts";
import { Picture } from "./picture.ts";
import { type Link, type SiteVariables, unlessEmpty } from "./variables.ts";

/** A longer menu no longer fits on one line of a phone. */
const MAX_UNFOLDED = { items: 3, characters: 30 };

const LINK = /\[([^[\]]+)\]\(([^\s()]+)\)|https?:\/\/[^\s<>()[\]]*[^\s<>()[\].,;:!?]/gi;

/** Plain text, in which `[words](url)` and bare web addresses are links, and `{year}` is the year. */
function footerHtml(text: string, year: number): Html {
  const filled = text.replace(/\{\s*year\s*\}/gi, String(year));
  let markup = "";
  let end = 0;
  for (const { 0: whole, 1: words = whole, 2: url = whole, index } of filled.matchAll(LINK)) {
    const href = completedUrl(url);
    if (!/^(https?:\/\/|mailto:|\/)/i.test(href)) continue;
    markup += `${escapeHtml(filled.slice(end, index))}<a href="${escapeHtml(href)}">${escapeHtml(words)}</a>`;
    end = index + whole.length;
  }
  return new Html(markup + escapeHtml(filled.slice(end)));
}

const linkOf = ({ label, href }: MenuLink): Link => ({ title: label, url: href });

export function siteVariables(site: Site, year: number): SiteVariables {
  const { settings, words, logo, cover } = site;
  const { header, footer, social } = site.menus;
  return {
    title: settings.title,
    description: settings.description || null,
    url: site.url,
    postsUrl: postsPath(site),
    language: words.language,
    direction: words.direction,
    logo: logo ? new Picture(logo, { alt: settings.title }) : null,
    cover: cover ? new Picture(cover, cover) : null,
    menu: header.map(({ label, href, children }) => ({
      title: label,
      url: href || null,
      children: unlessEmpty(children.map(linkOf)),
    })),
    menuFolds:
      header.length > MAX_UNFOLDED.items ||
      header.some(({ children }) => children.length > 0) ||
      header.map(({ label }) => label).join("").length > MAX_UNFOLDED.characters,
    footerMenu: unlessEmpty(footer.map(linkOf)),
    social: unlessEmpty(social.map((link) => ({ ...linkOf(link), icon: new Html(link.icon) }))),
    footer: settings.footerText ? footerHtml(settings.footerText, year) : new Html(escapeHtml(settings.title)),
    year,
    postCount: site.postCount,
    registration: settings.registration,
    subscribe: site.canMail
      ? { url: SUBSCRIBE_PATH, form: new Html(String(SubscribeForm({ words, form: BLANK_FORM }))) }
      : null,
  };
}
