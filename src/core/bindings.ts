import type { JobMessage } from "./jobs/queue.ts";

/** What wrangler.toml and the secrets provide. Anything optional may be missing, and the site then does without. */
export interface Bindings {
  DATABASE_URL?: string;
  JWT_SECRET?: string;
  JWT_SECRET_PREVIOUS?: string;
  SETUP_TOKEN?: string;
  SMTP_URL?: string;
  SITE_URL?: string;
  MAIL_FROM?: string;
  /** Set by `flyleaf dev` when `SMTP_URL` is its own mailbox, which prints mail and sends none on. */
  PRINTS_MAIL?: string;
  PAGE_CACHE_MB?: string;
  MEDIA: R2Bucket;
  JOBS?: Queue<JobMessage>;
  VIEWS?: Queue;
  IMAGES?: ImagesBinding;
  EMAIL?: SendEmail;
  API_LIMITER?: RateLimit;
  FORM_LIMITER?: RateLimit;
  LOOKUP_LIMITER?: RateLimit;
  WRITER_LIMITER?: RateLimit;
}
