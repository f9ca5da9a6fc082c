import { Hono } from "hono";
import { accountEndpoints } from "../accounts/api.ts";
import type { Open } from "../accounts/permissions.ts";
import { auditEndpoints } from "../audit/api.ts";
import { checkupEndpoints } from "../checkup/api.ts";
import { commentEndpoints } from "../comments/api.ts";
import { messageEndpoints } from "../contact/api.ts";
import { mediaEndpoints } from "../media/api.ts";
import { menuEndpoints } from "../menu/api.ts";
import { peopleEndpoints } from "../people/api.ts";
import { ID } from "../platform/paths.ts";
import { postEndpoints } from "../posts/api.ts";
import { previewEndpoints } from "../preview/api.ts";
import { redirectEndpoints } from "../redirects/api.ts";
import { revisionEndpoints } from "../revisions/api.ts";
import { searchEndpoints } from "../search/api.ts";
import { siteEndpoints } from "../site/api.ts";
import { termEndpoints } from "../terms/api.ts";
import { transferEndpoints } from "../transfer/api.ts";
import { openApiDocument } from "./openapi.ts";

const endpoints = [
  ...siteEndpoints,
  ...postEndpoints,
  ...searchEndpoints,
  ...termEndpoints,
  ...menuEndpoints,
  ...redirectEndpoints,
  ...revisionEndpoints,
  ...previewEndpoints,
  ...mediaEndpoints,
  ...commentEndpoints,
  ...messageEndpoints,
  ...accountEndpoints,
  ...peopleEndpoints,
  ...auditEndpoints,
  ...transferEndpoints,
  ...checkupEndpoints,
];

let document: object | undefined;

export const apiRoutes = new Hono<Open>().get("/openapi.json", (c) => {
  document ??= openApiDocument(endpoints);
  return c.json(document);
});

for (const { route, handler } of endpoints) {
  const [method = "", path = ""] = route.split(" ");
  apiRoutes.on(method, path.replace(/:(id|\w+Id)\b/g, `$&${ID}`), handler);
}
