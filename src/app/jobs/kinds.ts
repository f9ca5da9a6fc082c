import type { App } from "../../core/app.ts";
import type { JobMessage, JobRequest } from "../../core/jobs/queue.ts";
import type { Job, JobKinds } from "../../core/jobs/run.ts";
import { runMessages } from "../../core/jobs/run.ts";
import { confirmationMail, emailChangedMail, invitationMail, resetMail } from "../../features/accounts/mail.ts";
import { commentMail } from "../../features/comments/mail.ts";
import { replyConfirmationMail, replyMail } from "../../features/comments/reply-mail.ts";
import { messageMail } from "../../features/contact/messages.ts";
import { followScheduledPosts } from "../../features/newsletter/newsletters.ts";
import { announceDuePosts } from "../../features/posts/events.ts";
import { rebuildOnePost } from "../../features/posts/rebuild.ts";
import { subscriptionMail } from "../../features/subscribers/request.ts";
import { clearThemeFaults } from "../../features/themes/manage.ts";
import { backupJob, restoreJob } from "../backups/jobs.ts";
import { tidyJob } from "../backups/tidy.ts";
import { newsletterJob } from "../newsletter/job.ts";
import { standbyJob } from "../standby/job.ts";
import { downloadsJob, resumeDownloadsJob } from "../transfer/downloads/job.ts";
import { rebuildJob } from "./rebuild.ts";

/**
 * A kind's name is stored in its rows, so it never changes, and a job must read the data that earlier releases wrote.
 */
export const JOB_KINDS = {
  announce: { label: "Announcing a scheduled post", run: announceDuePosts } as Job<object>,
  backup: backupJob,
  "backup.restore": restoreJob,
  "backup.tidy": tidyJob,
  downloads: downloadsJob,
  "downloads.resume": resumeDownloadsJob,
  "mail.comment": commentMail,
  "mail.confirmation": confirmationMail,
  "mail.email-changed": emailChangedMail,
  "mail.invitation": invitationMail,
  "mail.message": messageMail,
  "mail.reply": replyMail,
  "mail.reply-confirmation": replyConfirmationMail,
  "mail.reset": resetMail,
  "mail.subscription": subscriptionMail,
  newsletter: newsletterJob,
  "newsletter.scheduled": { label: "Starting a scheduled newsletter", run: followScheduledPosts } as Job<object>,
  rebuild: rebuildJob,
  "rebuild.post": rebuildOnePost,
  standby: standbyJob,
  "theme.clear-faults": clearThemeFaults,
};

type Kinds = typeof JOB_KINDS;

/** A request for one of those kinds, with the data that it takes. */
export type SiteJob = {
  [Kind in keyof Kinds]: JobRequest & { kind: Kind; data: Parameters<Kinds[Kind]["run"]>[1] };
}[keyof Kinds];

export const labelOf = (kind: string): string => (JOB_KINDS as JobKinds)[kind]?.label ?? kind;

export const receiveJobs = (app: App, batch: MessageBatch<JobMessage>): Promise<void> =>
  runMessages(app, JOB_KINDS, batch);
