import { mkdtempDisposable } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { isStrongSecret } from "../../src/core/crypto.ts";
import { databaseUrl } from "../database-url.ts";
import { Failure } from "../failure.ts";
import { type Health, healthOf } from "../health.ts";
import { migrateCommand } from "../migrate/command.ts";
import { layOutProject, writeConfig } from "../project.ts";
import { randomSecret } from "../random-secret.ts";
import { smtpUrl } from "../smtp-url.ts";
import { type Deployment, dropMailBinding, type Environment, readDeployment, SECRETS } from "./config.ts";
import { Wrangler } from "./wrangler.ts";

export interface DeployOptions {
  env: Environment;
  dryRun: boolean;
  /** How many seconds a new address may take to answer. */
  wait: number;
}

function planFor(
  { customised, worker, bucket, queues, siteUrl, mailFrom }: Deployment,
  environment: Environment,
): string {
  const database = process.env.DATABASE_URL ? `at ${databaseUrl().host}` : "in DATABASE_URL, which is not set yet";
  return `Deploying ${environment}, with ${customised ? "the" : "no"} flyleaf.toml in ${process.cwd()}:
  1. Give the Worker those of ${SECRETS.join(", ")} that it lacks${smtpUrl() ? ", and the SMTP_URL of the environment" : ""}.
  2. Migrate the database ${database}.
  3. Upload the Worker ${worker}, with the bucket ${bucket}, ${queues.length > 0 ? `the queues ${queues.join(" and ")},` : "no queue"} and ${mailFrom ? `mail from ${mailFrom}` : "no mail"}.
  4. Check ${siteUrl ?? ""}/health, and print the setup link if the site has no owner.\n`;
}

function secretsToSet(present: string[]): Record<string, string> {
  const missing = SECRETS.filter((name) => !present.includes(name));
  const secrets = Object.fromEntries(missing.map((name) => [name, process.env[name]?.trim() || randomSecret()]));
  if (secrets.JWT_SECRET && !isStrongSecret(secrets.JWT_SECRET))
    throw new Failure("The JWT_SECRET in the environment is too weak: unset it, and a strong one is made.");
  // Unlike the others, this one is replaced, since a provider's password changes.
  const SMTP_URL = smtpUrl();
  return { ...secrets, ...(SMTP_URL && { SMTP_URL }) };
}

async function settledHealth(origin: string, seconds: number): Promise<Health> {
  for (const deadline = Date.now() + seconds * 1000; ; await sleep(2000)) {
    const health = await healthOf(origin);
    if (health.ok || Date.now() >= deadline) return health;
  }
}

export async function deployCommand({ env, dryRun, wait }: DeployOptions): Promise<void> {
  const deployment = await readDeployment(env);
  if (!dryRun) databaseUrl();
  if (smtpUrl() && !deployment.mailFrom)
    throw new Failure("SMTP_URL is set, but mail has no sender: put MAIL_FROM under [vars] in flyleaf.toml.");
  console.log(planFor(deployment, env));
  await using folder = await mkdtempDisposable(join(tmpdir(), "flyleaf-deploy-"));
  const wrangler = new Wrangler(await layOutProject(folder.path, deployment.config), env);
  if (dryRun) {
    await wrangler.rehearse();
    return console.log("This was a dry run: the Worker was built, and nothing was changed.");
  }

  const present = await wrangler.secrets();
  const secrets = secretsToSet(present);
  if (secrets.SMTP_URL || present.includes("SMTP_URL")) {
    dropMailBinding(deployment.config, env);
    await writeConfig(folder.path, deployment.config);
  }
  for (const queue of deployment.queues) await wrangler.ensureQueue(queue);
  // The code that is live goes on working on a newer schema, and new code would refuse an older one.
  await migrateCommand();
  const isFirst = "DATABASE_URL" in secrets;
  if (isFirst && deployment.bucketLocation) await wrangler.placeBucket(deployment.bucket, deployment.bucketLocation);
  const deployed = await wrangler.deploy(secrets);
  const origin = deployment.siteUrl ?? deployed;
  const token = secrets.SETUP_TOKEN ?? process.env.SETUP_TOKEN?.trim();
  const health = origin ? await settledHealth(origin, wait) : undefined;
  // A new token is shown whatever else went wrong, since nobody can read it back.
  if (token && !health?.setUp && (health?.ok || secrets.SETUP_TOKEN))
    console.log(`\nSet up your site: ${origin ?? ""}/setup?${new URLSearchParams({ token })}`);

  if (!health) throw new Failure("The Worker is deployed, but its address is not known: set SITE_URL in flyleaf.toml.");
  if (!health.ok) throw new Failure(`The Worker is deployed, but ${origin} is not healthy. ${health.detail}`);
  if (!health.setUp && !token)
    console.log(
      `\nThe site has no owner yet. If the setup link is lost, choose a new token:\n  npx flyleaf wrangler secret put SETUP_TOKEN --name ${deployment.worker}`,
    );
  console.log(`\nFlyleaf is live at ${origin}`);
}
