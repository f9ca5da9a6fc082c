import { Hono } from "hono";
import { authorize, type SignedIn } from "../../core/access/permissions.ts";
import { type AdminContext, adminPage } from "../../core/admin/page.tsx";
import { createToken } from "../../features/accounts/api-tokens.ts";
import { TransferPage } from "./admin-views.tsx";
import { downloadRoutes } from "./downloads/admin-routes.tsx";
import { countDownloads } from "./downloads/manage.ts";

const TOKEN_DAYS = 1;

/** `makeToken` comes last, so that no failure can hide a token that was made. */
async function transferPage(c: AdminContext, makeToken?: () => Promise<{ token: string }>): Promise<Response> {
  const { app } = c.env;
  const [{ url }, downloads] = await Promise.all([app.site(), countDownloads(app, c.var.user)]);
  const made = await makeToken?.();
  return adminPage(
    c,
    { title: "Import and export", script: "transfer.js" },
    <TransferPage url={url} downloads={downloads} token={made?.token} />,
  );
}

export const transferRoutes = new Hono<SignedIn>()
  .use((c, next) => {
    authorize(c.var.user, "move the site");
    return next();
  })
  .get("/", (c) => transferPage(c))
  .post("/", (c) =>
    transferPage(c, () => createToken(c.env.app, c.var.user, { name: "Import and export", days: TOKEN_DAYS })),
  )
  .route("/downloads", downloadRoutes);
