import type { AnyContext } from "../../core/app.ts";
import type { RefusalStatus } from "../../core/errors.ts";
import { postPolicy } from "../../core/http/security-headers.ts";
import type { Site } from "../../core/site.ts";
import { type OwnerCode, ownerCodeOf } from "../../features/settings/owner-code.ts";
import { type DrawnPage, drawPage, type View } from "../../features/themes/draw.ts";
import type { Reading } from "./cached.ts";
import { sidebarOf } from "./sidebar.ts";

const ownerCodes = new WeakMap<Site, OwnerCode>();

/** A page that is the same for everyone. Only these carry the owner's own HTML. */
export async function publicPage(reading: Reading, view: View): Promise<DrawnPage> {
  const { app, site } = reading;
  const code = ownerCodes.get(site) ?? (await ownerCodeOf(site.settings));
  ownerCodes.set(site, code);
  const page = await drawPage(app, site, { ...view, code, sidebar: await sidebarOf(reading) });
  page.headers = code.headers;
  return page;
}

/** A page for one reader: a preview, or a form that holds what they typed. */
export async function personalPage(
  c: AnyContext,
  reading: Reading,
  view: View,
  status?: RefusalStatus,
): Promise<Response> {
  const { app, site } = reading;
  const { body } = await drawPage(app, site, { ...view, sidebar: await sidebarOf(reading) });
  c.header("Content-Security-Policy", postPolicy(site.settings));
  return c.html(body, status);
}
