import { Hono } from "hono";
import { identify, requireUser } from "./accounts/authenticate.ts";
import { joiningRoutes } from "./accounts/door/joining-routes.tsx";
import { loginRoutes } from "./accounts/door/login-routes.tsx";
import { resetRoutes } from "./accounts/door/reset-routes.tsx";
import { accessRoutes } from "./accounts/own/access-routes.tsx";
import { avatarRoutes } from "./accounts/own/avatar-routes.tsx";
import { profileRoutes } from "./accounts/own/profile-routes.tsx";
import { keepPace } from "./accounts/pace.ts";
import { dashboard } from "./admin/dashboard.tsx";
import { apiRoutes } from "./api/routes.ts";
import { auditRoutes } from "./audit/admin-routes.tsx";
import { moderationRoutes } from "./comments/admin/comment-routes.tsx";
import { queueRoutes } from "./comments/admin/queue-routes.tsx";
import { commentRoutes } from "./comments/routes.tsx";
import { inboxRoutes } from "./contact/admin-routes.tsx";
import { contactRoutes } from "./contact/routes.tsx";
import { mediaRoutes } from "./media/admin-routes.tsx";
import { menuRoutes } from "./menu/admin-routes.tsx";
import { peopleRoutes } from "./people/admin-routes.tsx";
import { invitationRoutes } from "./people/invitation-routes.tsx";
import type { Public } from "./platform/app.ts";
import { notFound } from "./platform/errors.ts";
import { limitBody, refuseCrossSite } from "./platform/request-guards.ts";
import { postEditorRoutes } from "./posts/admin/editor-routes.tsx";
import { postListRoutes } from "./posts/admin/list-routes.tsx";
import { previewRoutes, sharedPreviewRoutes } from "./preview/routes.tsx";
import { redirectRoutes } from "./redirects/admin-routes.tsx";
import { revisionRoutes } from "./revisions/admin-routes.tsx";
import { answerFailure } from "./site/failure.tsx";
import { settingsRoutes } from "./site/settings-routes.tsx";
import { setupRoutes } from "./site/setup-routes.tsx";
import { termRoutes } from "./terms/admin-routes.tsx";
import { transferRoutes } from "./transfer/admin-routes.tsx";

/** Everything that is never cached: forms, accounts, the admin and the API. */
export const privateRoutes = new Hono<Public>()
  .use(refuseCrossSite, limitBody, identify, keepPace)
  .route("/", setupRoutes)
  .route("/", loginRoutes)
  .route("/", joiningRoutes)
  .route("/reset", resetRoutes)
  .route("/api/v1", apiRoutes)

  .route("/", contactRoutes)
  .route("/comment", commentRoutes)
  .route("/preview", sharedPreviewRoutes)
  .use("/account/*", requireUser)
  .route("/account", profileRoutes)
  .route("/account", accessRoutes)
  .route("/account/avatar", avatarRoutes)
  .use("/admin/*", requireUser)
  .get("/admin", dashboard)
  .route("/admin", postListRoutes)
  .route("/admin/posts", postEditorRoutes)
  .route("/admin/posts", revisionRoutes)
  .route("/admin/posts", previewRoutes)
  .route("/admin/comments", queueRoutes)
  .route("/admin/comments", moderationRoutes)
  .route("/admin/media", mediaRoutes)
  .route("/admin/terms", termRoutes)
  .route("/admin/messages", inboxRoutes)
  .route("/admin/menu", menuRoutes)
  .route("/admin/redirects", redirectRoutes)
  .route("/admin/people", peopleRoutes)
  .route("/admin/invitations", invitationRoutes)
  .route("/admin/audit", auditRoutes)
  .route("/admin/settings", settingsRoutes)
  .route("/admin/transfer", transferRoutes)

  .notFound((c) => {
    const { pathname, search } = new URL(c.req.url);
    if (/[^/]\/$/.test(pathname) && !pathname.startsWith("//")) return c.redirect(pathname.slice(0, -1) + search, 308);
    throw notFound();
  })
  .onError(answerFailure);
