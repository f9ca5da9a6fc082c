import { hostOf } from "../uploads/urls.ts";

const FILE = /\/wp-(?:content|includes)\/|\.(?!html?$|php$|aspx?$)[a-z][a-z\d]{1,3}$/i;
const LOCAL_HOST = /^(?:localhost|127\.0\.0\.1|\[::1\]|)$/;

/** Where the old blog lived, and how its addresses read on the new site. */
export class Blog {
  readonly title: string;
  readonly url: URL | undefined;
  /** Empty, or like `/blog`. */
  readonly folder: string;
  /** The same for every export of this blog, with or without https and www. */
  readonly key: string;
  /** Many blogs have lived at localhost, so such an address does not tell them apart. */
  readonly isLocal: boolean;

  constructor(hrefs: string[], title: string) {
    this.title = title;
    this.url = hrefs.map((href) => URL.parse(href)).find((url) => url?.protocol.startsWith("http")) ?? undefined;
    this.folder = this.url?.pathname.replace(/\/+$/, "") ?? "";
    this.key = `wordpress:${this.url ? hostOf(this.url) + this.folder : title}`;
    this.isLocal = LOCAL_HOST.test(this.url?.hostname ?? "");
  }

  /** The path that an address of this blog has after the move, whichever host it names. */
  pathOf(href: string): string | undefined {
    const url = href ? URL.parse(href, `http://blog.invalid${this.folder}/`) : null;
    if (!url?.protocol.startsWith("http")) return undefined;
    const isHome = url.pathname.replace(/\/(?:index\.php)?$/, "") === this.folder;
    return (isHome ? "/" : url.pathname.replace(/^\/+/, "/")) + url.search + url.hash;
  }

  /** A link to one of the blog's pages starts at the root. One to a file, or to another site, stays as it is. */
  relink(href: string): string {
    const url = this.url && /^(?:https?:)?\/\//i.test(href) ? URL.parse(href, this.url.href) : null;
    const isOwn =
      url && this.url && hostOf(url) === hostOf(this.url) && `${url.pathname}/`.startsWith(`${this.folder}/`);
    return (isOwn && !FILE.test(url.pathname) && this.pathOf(href)) || href;
  }
}
