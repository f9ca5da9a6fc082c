import { mkdirSync } from "node:fs";
import { resolve } from "node:path";
import { Client } from "@planetscale/database";
import { Failure } from "../failure.ts";
import { openEngine } from "../local/engine.ts";
import { startGateway } from "../local/gateway.ts";
import { lockFolder } from "../local/lock.ts";
import { forgetRunning, recordRunning } from "../local/running.ts";
import { migrate } from "../migrate/migrate.ts";
import { smtpUrl } from "../smtp-url.ts";
import { startCron } from "./cron.ts";
import { openMailbox } from "./mailbox.ts";
import { requireFreePort } from "./port.ts";
import { launchRuntime } from "./runtime.ts";
import { localSecrets } from "./secrets.ts";
import { watchTheme } from "./theme.ts";
import { requireThemeFolder } from "./theme-folder.ts";

export interface DevOptions {
  port: number;
  data: string;
  theme?: string;
}

/** Serves a local site until a signal stops it. What was started is then closed in reverse order. */
export async function devCommand({ port, data, theme }: DevOptions): Promise<void> {
  const themeFolder = theme === undefined ? undefined : await requireThemeFolder(theme);
  const ownSmtpUrl = smtpUrl();
  const dataDir = resolve(data);
  const url = `http://127.0.0.1:${port}`;
  const stopped = stopSignal();
  await using cleanup = new AsyncDisposableStack();

  createFolder(dataDir);
  cleanup.defer(lockFolder(dataDir).release);
  forgetRunning(dataDir);
  await requireFreePort(port);
  const secrets = localSecrets(dataDir);
  const mail = {
    SMTP_URL: ownSmtpUrl ?? cleanup.use(await openMailbox()).url,
    MAIL_FROM: process.env.MAIL_FROM?.trim() || "flyleaf@example.com",
    ...(!ownSmtpUrl && { PRINTS_MAIL: "1" }),
  };

  // Launched first, so that it builds the Worker and loads wrangler while the database starts.
  const runtime = launchRuntime(dataDir);
  cleanup.defer(runtime.stop);
  const engine = await openEngine({ dataDir: resolve(dataDir, "database"), mysqlUrl: process.env.MYSQL_URL });
  cleanup.defer(engine.close);
  const gateway = await startGateway(engine);
  cleanup.defer(gateway.close);
  // Once more, as the Worker must stop before its database does.
  cleanup.defer(runtime.stop);
  await migrate(gateway.url);
  const needsSetup = await isNewSite(gateway.url);

  const variables = { ...secrets, ...mail, DATABASE_URL: gateway.url, SITE_URL: url };
  const serving = runtime
    .serve({ port, variables: { ...variables, ...(themeFolder && { RELOAD_PAGES: "1" }) } })
    .then(() => true);
  if (!(await Promise.race([stopped, runtime.failure, serving]))) return;

  cleanup.use(await startCron(url, gateway.url));
  recordRunning(dataDir, { url, databaseUrl: gateway.url });
  cleanup.defer(() => forgetRunning(dataDir));
  const next = needsSetup
    ? `Set up your site: ${url}/setup?${new URLSearchParams({ token: secrets.SETUP_TOKEN })}`
    : `Write: ${url}/admin`;
  console.log(`Flyleaf is running at ${url}\n${next}\nThe data is in ${dataDir}. Press Ctrl-C to stop.`);
  if (ownSmtpUrl) console.log(`Mail really goes out, through the server in SMTP_URL, from ${mail.MAIL_FROM}.`);
  if (themeFolder) cleanup.use(watchTheme({ folder: themeFolder, dataDir, isNewSite: () => isNewSite(gateway.url) }));
  await Promise.race([stopped, runtime.failure]);
}

/** The listeners stay, because Ctrl-C arrives twice: from the terminal, and passed on by the parent. */
function stopSignal(): Promise<void> {
  return new Promise((stop) => {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => stop());
  });
}

function createFolder(dataDir: string): void {
  try {
    mkdirSync(dataDir, { recursive: true, mode: 0o700 });
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new Failure(`Cannot make the folder ${dataDir} (${code}): choose another with --data.`);
  }
}

async function isNewSite(databaseUrl: string): Promise<boolean> {
  const { size } = await new Client({ url: databaseUrl }).execute("select 1 from site limit 1");
  return size === 0;
}
