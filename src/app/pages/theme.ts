import type { Page } from "../../core/cache/page.ts";
import { escapeXml } from "../../core/text/xml.ts";
import { accentStyles, ownerStyles } from "../../core/ui/owner-styles.ts";
import type { PageMaker } from "./cached.ts";

export const themeStylesheet: PageMaker = ({ site, query }) => {
  const { css, version } = (query.has("accent") ? accentStyles : ownerStyles)(site.settings);
  const lifetime = query.get("v") === version ? "max-age=31536000, immutable" : "max-age=0";
  return { body: css, headers: { "Content-Type": "text/css; charset=utf-8", "Cache-Control": `public, ${lifetime}` } };
};

/** The owner's icon, or else the title's first letter on the accent colour. */
export const favicon: PageMaker = ({ site: { settings, icon } }): Page => {
  if (icon) return { status: 302, headers: { Location: icon } };
  const letter = escapeXml(/[\p{L}\p{N}]/u.exec(settings.title)?.[0].toUpperCase() ?? "");
  return {
    body: `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 64 64"><rect width="64" height="64" rx="14" fill="${settings.accentColor}"/><text x="32" y="46" font-family="Georgia,serif" font-size="40" font-weight="700" text-anchor="middle" fill="#fff">${letter}</text></svg>`,
    headers: { "Content-Type": "image/svg+xml", "Cache-Control": "public, max-age=3600" },
  };
};
