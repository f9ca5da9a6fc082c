import { ENGLISH, type Words } from "./i18n/words.ts";
import { DEFAULT_SETTINGS, type Settings } from "./settings.ts";

export const MAX_MENU_ITEMS = 30;

export interface MenuLink {
  label: string;
  href: string;
}

export interface Menus {
  /** With one level of submenus. */
  header: (MenuLink & { children: MenuLink[] })[];
  footer: MenuLink[];
  /** `icon` is an SVG element that Flyleaf made. */
  social: (MenuLink & { icon: string })[];
}

/** An image at each useful width. */
export interface SiteImage {
  src: string;
  srcset: string;
  width: number;
  height: number;
}

/** What every page needs to know, as of one edition. */
export interface Site {
  /** Zero until the site is set up. */
  edition: number;
  /** When readers last saw anything change. */
  changedAt: number;
  /** When the next scheduled post appears or the next pin ends. */
  changesAt: number;
  /** The origin for absolute links. It is configured, and never taken from a request. */
  url: string;
  settings: Settings;
  words: Words;
  menus: Menus;
  /** Under which the theme in use is stored, if it was uploaded. */
  themeHash?: string;
  /** The page that stands at `/`, if the owner chose one that readers can see. */
  frontPageSlug?: string;
  logo?: SiteImage;
  /** `social` is its path at the size that shared links show. */
  cover?: SiteImage & { alt: string; social: string };
  /** The path of the owner's icon. */
  icon?: string;
  /** The path of the icon, or else of the cover, as podcast apps want it. */
  artwork?: string;
  /** The number of posts that readers can see. */
  postCount: number;
  /** Without mail, readers are offered neither a subscription nor mail about replies. */
  canMail?: boolean;
  /** Whether its settings are ones that the design page is trying out. */
  isPreview?: boolean;
}

export function blankSite(url = ""): Site {
  return {
    edition: 0,
    changedAt: 0,
    changesAt: Infinity,
    url,
    settings: DEFAULT_SETTINGS,
    words: ENGLISH,
    menus: { header: [], footer: [], social: [] },
    postCount: 0,
  };
}
