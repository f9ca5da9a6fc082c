import { Hono } from "hono";
import type { Open } from "../core/access/permissions.ts";
import { openApiDocument } from "../core/api/openapi.ts";
import { ID } from "../core/http/paths.ts";
import { accountEndpoints } from "../features/accounts/api.ts";
import { auditEndpoints } from "../features/accounts/audit/api.ts";
import { peopleEndpoints } from "../features/accounts/people/api.ts";
import { commentEndpoints } from "../features/comments/api.ts";
import { messageEndpoints } from "../features/contact/api.ts";
import { fileEndpoints } from "../features/files/api.ts";
import { mediaEndpoints } from "../features/media/api.ts";
import { menuEndpoints } from "../features/menu/api.ts";
import { newsletterEndpoints } from "../features/newsletter/api.ts";
import { postEndpoints } from "../features/posts/api.ts";
import { previewEndpoints } from "../features/posts/preview/api.ts";
import { revisionEndpoints } from "../features/posts/revisions/api.ts";
import { redirectEndpoints } from "../features/redirects/api.ts";
import { searchEndpoints } from "../features/search/api.ts";
import { settingsEndpoints } from "../features/settings/api.ts";
import { statsEndpoints } from "../features/stats/api.ts";
import { subscriberEndpoints } from "../features/subscribers/api.ts";
import { termEndpoints } from "../features/terms/api.ts";
import { themeEndpoints } from "../features/themes/api.ts";
import { backupEndpoints } from "./backups/api.ts";
import { checkupEndpoints } from "./checkup/api.ts";
import { deletionEndpoints } from "./deletion/api.ts";
import { jobEndpoints } from "./jobs/api.ts";
import { newsletterPreviewEndpoints } from "./newsletter/api.ts";
import { setupEndpoints } from "./setup/routes.tsx";
import { transferEndpoints } from "./transfer/api.ts";

const endpoints = [
  ...setupEndpoints,
  ...settingsEndpoints,
  ...postEndpoints,
  ...searchEndpoints,
  ...termEndpoints,
  ...menuEndpoints,
  ...themeEndpoints,
  ...redirectEndpoints,
  ...revisionEndpoints,
  ...previewEndpoints,
  ...mediaEndpoints,
  ...fileEndpoints,
  ...commentEndpoints,
  ...messageEndpoints,
  ...statsEndpoints,
  ...subscriberEndpoints,
  ...newsletterEndpoints,
  ...newsletterPreviewEndpoints,
  ...accountEndpoints,
  ...peopleEndpoints,
  ...auditEndpoints,
  ...deletionEndpoints,
  ...transferEndpoints,
  ...backupEndpoints,
  ...jobEndpoints,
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
