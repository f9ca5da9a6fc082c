import { Command, InvalidArgumentError, Option } from "commander";
import manifest from "../package.json" with { type: "json" };
import { Failure } from "./failure.ts";

const program = new Command("flyleaf")
  .description(manifest.description)
  .version(manifest.version)
  .enablePositionalOptions()
  .showHelpAfterError("Add --help to see what it takes.");

program
  .command("dev")
  .description("run a site on this computer, with its database")
  .option("--port <number>", "the port on 127.0.0.1", parsePort, 8787)
  .option("--data <folder>", "where the site keeps its data", ".data")
  .option("--theme <folder>", "use the theme in this folder, and show its changes as they are saved")
  .showHelpAfterError("Add --help to see what it takes. With npm, options follow --, as in: npm start -- --port 8800")
  .addHelpText("after", "\nSETUP_TOKEN fixes the setup link's token. MYSQL_URL names a database server to use.")
  .action(async (options) => {
    const { devCommand } = await import("./dev/command.ts");
    await devCommand(options);
  });

program
  .command("import")
  .description("bring a blog into a site")
  .argument(
    "<path>",
    "an export of WordPress, Ghost, Substack, Medium, Blogger or Flyleaf, an RSS or Atom file, or a folder of Markdown such as a Jekyll, Hugo, Hexo, Zola, Eleventy or Astro site",
  )
  .option("--site <url>", "the site to import into, with its API token in FLYLEAF_TOKEN (default: the local site)")
  .option("--data <folder>", "the data folder of the local site", ".data")
  .option("--no-media", "leave images and files where they are")
  .option("--uploads <folder>", "take images and files from this copy of the old site's uploads")
  .option("--from <url>", "download images from this address of the old site")
  .addOption(
    new Option("--members-only <posts>", "which WordPress, Medium or Blogger posts were closed").choices([
      "all",
      "marked",
    ]),
  )
  .option("--permalink <pattern>", "the old path of a Markdown post, such as /blog/:year/:slug/, where code made it")
  .option("--subscribers", "also import the list of subscribers that came with a Substack or Ghost export")
  .option("--blog <name>", "which blog to import, of several in an export from Google Takeout")
  .option("--dry-run", "report what would be imported, and change nothing", false)
  .action(async (path, options) => {
    const { importCommand } = await import("./import/command.ts");
    await importCommand(path, options);
  });

program
  .command("export")
  .description("save all of a site, images and themes too, as one zip")
  .argument("<file>", "the zip to write")
  .option("--site <url>", "the site to export, with its API token in FLYLEAF_TOKEN (default: the local site)")
  .option("--data <folder>", "the data folder of the local site", ".data")
  .option("--passwords", "include password hashes, so that people can log in to the restored site", false)
  .action(async (path, options) => {
    const { exportCommand } = await import("./export/command.ts");
    await exportCommand(path, options);
  });

program
  .command("deploy")
  .description("migrate the database at DATABASE_URL, and put the site on Cloudflare")
  .addOption(new Option("--env <name>", "which site").choices(["production", "staging"]).default("production"))
  .option("--dry-run", "show the plan and build the Worker, with no account", false)
  .option("--wait <seconds>", "how long the site may take to answer", parseSeconds, 90)
  .addHelpText(
    "after",
    "\nA flyleaf.toml in this folder can set the name, the domain and anything else in wrangler.toml.",
  )
  .action(async (options) => {
    const { deployCommand } = await import("./deploy/command.ts");
    await deployCommand(options);
  });

program
  .command("doctor")
  .description("check a site's secrets, database, schema, bucket, images, mail, cron and theme")
  .option("--site <url>", "the site to check, with its API token in FLYLEAF_TOKEN (default: the local site)")
  .option("--data <folder>", "the data folder of the local site", ".data")
  .addHelpText("after", "\nWith DATABASE_URL, that database is checked from here, which works when the site is down.")
  .action(async (options) => {
    const { doctorCommand } = await import("./doctor.ts");
    await doctorCommand(options);
  });

program
  .command("migrate")
  .description("bring the schema of the database at DATABASE_URL up to date")
  .addHelpText("after", "\nA local site migrates itself at each start.")
  .action(async () => {
    const { migrateCommand } = await import("./migrate/command.ts");
    await migrateCommand();
  });

program
  .command("reset-password")
  .description("print a link with which someone chooses a new password")
  .argument("<user>", "a username or an email address")
  .option("--data <folder>", "the data folder of the local site", ".data")
  .addHelpText("after", "\nDATABASE_URL names the database of a deployed site.")
  .action(async (user, options) => {
    const { resetPasswordCommand } = await import("./reset-password.ts");
    await resetPasswordCommand(user, options);
  });

program
  .command("wrangler")
  .description("run Cloudflare's own command, as in: flyleaf wrangler login")
  .argument("[arguments...]")
  .passThroughOptions()
  .action(async (args) => {
    const { wranglerCommand } = await import("./deploy/wrangler.ts");
    await wranglerCommand(args);
  });

function parseSeconds(value: string): number {
  if (!/^\d+$/.test(value)) throw new InvalidArgumentError("Use a whole number.");
  return Number(value);
}

function parsePort(value: string): number {
  const port = Number(value);
  if (!/^\d+$/.test(value) || port < 1 || port > 65535) throw new InvalidArgumentError("Use a number from 1 to 65535.");
  return port;
}

// The channel to bin/flyleaf.js closes when that process is killed.
process.once("disconnect", () => process.kill(process.pid, "SIGTERM"));
process.channel?.unref();
if (process.connected === false) process.exit(1);

try {
  await program.parseAsync();
} catch (error) {
  if (process.env.FLYLEAF_DEBUG) console.error(error);
  else if (error instanceof Failure) console.error(error.message);
  else console.error(`Flyleaf failed (${String(error).split("\n")[0]}): set FLYLEAF_DEBUG=1 to see the details.`);
  process.exitCode = 1;
}
