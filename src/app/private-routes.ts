import { Hono } from "hono";
import { limitOpenApi, rateLimitWrites } from "../core/access/rate-limits.ts";
import type { Public } from "../core/app.ts";
import { notFound } from "../core/errors.ts";
import { limitBody, refuseCrossSite } from "../core/http/request-guards.ts";
import { auditRoutes } from "../features/accounts/audit/admin-routes.tsx";
import { joiningRoutes } from "../features/accounts/auth/joining-routes.tsx";
import { loginRoutes } from "../features/accounts/auth/login-routes.tsx";
import { resetRoutes } from "../features/accounts/auth/reset-routes.tsx";
import { identify, requireUser } from "../features/accounts/authenticate.ts";
import { accessRoutes } from "../features/accounts/own/access-routes.tsx";
import { avatarRoutes } from "../features/accounts/own/avatar-routes.tsx";
import { profileRoutes } from "../features/accounts/own/profile-routes.tsx";
import { readWordsAhead } from "../features/accounts/page-words.ts";
import { peopleRoutes } from "../features/accounts/people/admin-routes.tsx";
import { invitationRoutes } from "../features/accounts/people/invitation-routes.tsx";
import { moderationRoutes } from "../features/comments/admin/comment-routes.tsx";
import { queueRoutes } from "../features/comments/admin/queue-routes.tsx";
import { inboxRoutes } from "../features/contact/admin-routes.tsx";
import { fileRoutes } from "../features/files/admin-routes.tsx";
import { mediaRoutes } from "../features/media/admin-routes.tsx";
import { menuRoutes } from "../features/menu/admin-routes.tsx";
import { postEditorRoutes } from "../features/posts/admin/editor-routes.tsx";
import { postListRoutes } from "../features/posts/admin/list-routes.tsx";
import { revisionRoutes } from "../features/posts/revisions/admin-routes.tsx";
import { redirectRoutes } from "../features/redirects/admin-routes.tsx";
import { settingsRoutes } from "../features/settings/admin-routes.tsx";
import { wordingRoutes } from "../features/settings/wording-routes.tsx";
import { statsRoutes } from "../features/stats/admin/routes.tsx";
import { subscriberRoutes } from "../features/subscribers/admin/routes.tsx";
import { termRoutes } from "../features/terms/admin-routes.tsx";
import { dashboard } from "./admin/dashboard.tsx";
import { withNavigation } from "./admin/navigation.ts";
import { apiRoutes } from "./api-routes.ts";
import { backupRoutes } from "./backups/admin-routes.tsx";
import { deletionRoutes } from "./deletion/routes.tsx";
import { designRoutes } from "./design/routes.tsx";
import { answerFailure } from "./failure.tsx";
import { jobRoutes } from "./jobs/admin-routes.tsx";
import { newsletterListRoutes } from "./newsletter/list-routes.tsx";
import { postNewsletterRoutes } from "./newsletter/post-routes.tsx";
import { commentRoutes } from "./pages/comment-routes.tsx";
import { contactRoutes } from "./pages/contact-routes.tsx";
import { previewRoutes, sharedPreviewRoutes } from "./pages/preview-routes.tsx";
import { subscribeRoutes } from "./pages/subscribe-routes.tsx";
import { setupRoutes } from "./setup/routes.tsx";
import { themeRoutes } from "./themes/routes.tsx";
import { transferRoutes } from "./transfer/admin-routes.tsx";

/** Everything that is never cached: forms, accounts, the admin and the API. */
export const privateRoutes = new Hono<Public>()
  .use(refuseCrossSite, limitBody, identify, rateLimitWrites, readWordsAhead)
  .use("/api/*", limitOpenApi)
  .route("/", setupRoutes)
  .route("/", loginRoutes)
  .route("/", joiningRoutes)
  .route("/reset", resetRoutes)
  .route("/api/v1", apiRoutes)

  .route("/", subscribeRoutes)
  .route("/", contactRoutes)
  .route("/comment", commentRoutes)
  .route("/preview", sharedPreviewRoutes)
  .use("/account/*", requireUser, withNavigation)
  .route("/account", profileRoutes)
  .route("/account", accessRoutes)
  .route("/account/avatar", avatarRoutes)
  .use("/admin/*", requireUser, withNavigation)
  .get("/admin", dashboard)
  .route("/admin/stats", statsRoutes)
  .route("/admin", postListRoutes)
  .route("/admin/posts", postEditorRoutes)
  .route("/admin/posts", revisionRoutes)
  .route("/admin/posts", previewRoutes)
  .route("/admin/posts", postNewsletterRoutes)
  .route("/admin/newsletters", newsletterListRoutes)
  .route("/admin/comments", queueRoutes)
  .route("/admin/comments", moderationRoutes)
  .route("/admin/media", mediaRoutes)
  .route("/admin/media/files", fileRoutes)
  .route("/admin/terms", termRoutes)
  .route("/admin/messages", inboxRoutes)
  .route("/admin/subscribers", subscriberRoutes)
  .route("/admin/menu", menuRoutes)
  .route("/admin/redirects", redirectRoutes)
  .route("/admin/people", peopleRoutes)
  .route("/admin/invitations", invitationRoutes)
  .route("/admin/audit", auditRoutes)
  .route("/admin/design", designRoutes)
  .route("/admin/themes", themeRoutes)
  .route("/admin/settings/wording", wordingRoutes)
  .route("/admin/settings", settingsRoutes)
  .route("/admin/backups", backupRoutes)
  .route("/admin/jobs", jobRoutes)
  .route("/admin/transfer", transferRoutes)
  .route("/", deletionRoutes)

  .notFound((c) => {
    const { pathname, search } = new URL(c.req.url);
    if (/[^/]\/$/.test(pathname) && !pathname.startsWith("//")) return c.redirect(pathname.slice(0, -1) + search, 308);
    throw notFound();
  })
  .onError(answerFailure);
