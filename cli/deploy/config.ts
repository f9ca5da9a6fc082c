import { existsSync, readFileSync } from "node:fs";
import { parse, type TomlError, type TomlTable } from "smol-toml";
import { Failure } from "../failure.ts";
import { packagedConfig } from "../project.ts";

/** R2's locations, by how AWS, Google and Azure name their regions. The first match wins. */
const LOCATIONS: [RegExp, string][] = [
  [/ap-southeast-[246]|australia/, "oc"],
  [/:ap-|asia|india|japan|korea/, "apac"],
  [/:eu-north|europe-(?:north|central)/, "eeur"],
  [/:eu-|europe/, "weur"],
  [/us-west|westus|ca-west/, "wnam"],
  [/:(?:us|ca|sa)-|america|(?:east|central)us/, "enam"],
];

/** The R2 location that is nearest to the Worker's region. */
const bucketLocation = (region = ""): string | undefined => LOCATIONS.find(([names]) => names.test(region))?.[1];

export type Environment = "production" | "staging";

const OWN_FILE = "flyleaf.toml";
export const SECRETS = ["DATABASE_URL", "JWT_SECRET", "SETUP_TOKEN"] as const;

const VARIABLES = ["SITE_URL", "MAIL_FROM", "PAGE_CACHE_MB"];
const QUEUE_BINDINGS = ["JOBS", "VIEWS"];

interface Bindings {
  name?: string;
  vars?: Record<string, unknown>;
  r2_buckets?: { binding: string; bucket_name: string }[];
  queues?: { producers?: { binding: string; queue: string }[]; consumers?: { queue: string }[] };
  send_email?: unknown;
  placement?: { region?: string };
}

export interface Deployment {
  config: TomlTable;
  /** Whether the folder has a flyleaf.toml. */
  customised: boolean;
  worker: string;
  bucket: string;
  bucketLocation?: string;
  /** Empty if flyleaf.toml has taken the bindings away. */
  queues: string[];
  siteUrl?: string;
  mailFrom?: string;
}

function ownConfig(): TomlTable {
  try {
    return existsSync(OWN_FILE) ? parse(readFileSync(OWN_FILE, "utf8").replace(/^\uFEFF/, "")) : {};
  } catch (error) {
    const { line, message } = error as TomlError;
    throw new Failure(`${OWN_FILE} cannot be read (${message.split("\n")[0]}): mend ${line ? `line ${line}` : "it"}.`);
  }
}

const stagingOf = (config: TomlTable): TomlTable => (config.env as { staging?: TomlTable } | undefined)?.staging ?? {};
const bucketOf = ({ r2_buckets }: Bindings): string | undefined =>
  (Array.isArray(r2_buckets) ? r2_buckets : []).find(({ binding }) => binding === "MEDIA")?.bucket_name;

const producersOf = ({ queues }: Bindings) => (Array.isArray(queues?.producers) ? queues.producers : []);
const consumersOf = ({ queues }: Bindings) => (Array.isArray(queues?.consumers) ? queues.consumers : []);
const queuesOf = (bindings: Bindings): string[] =>
  producersOf(bindings)
    .filter(({ binding }) => QUEUE_BINDINGS.includes(binding))
    .map(({ queue }) => queue);

/**
 * Adds each of Flyleaf's queues that the owner has not chosen, unless they do without queues. A queue has one consumer,
 * so two blogs in an account cannot share one, and it is named after the Worker.
 */
function withPackagedQueues(worker: string, own: Bindings, packaged: Bindings): Bindings["queues"] {
  const [producers, consumers] = [[...producersOf(own)], [...consumersOf(own)]];
  if (own.queues && queuesOf(own).length === 0) return own.queues;
  for (const { binding, queue: packagedName } of producersOf(packaged)) {
    if (producers.some((producer) => producer.binding === binding)) continue;
    const queue = `${worker}-${binding.toLowerCase()}`;
    producers.push({ binding, queue });
    consumers.push({ ...consumersOf(packaged).find((consumer) => consumer.queue === packagedName), queue });
  }
  return { producers, consumers };
}

function check(own: Bindings, other: Bindings): void {
  const { vars = {} } = own;
  const mistake = (text: string): Failure => new Failure(`In ${OWN_FILE}, ${text}.`);
  const exposed = [...SECRETS, "JWT_SECRET_PREVIOUS", "SMTP_URL"].find((name) => name in vars);
  if (exposed) throw mistake(`${exposed} is a secret: take it out of [vars], and set it in the environment`);
  const stray = VARIABLES.find((name) => name in own);
  if (stray) throw mistake(`${stray} is a variable: move it under [vars]`);
  if (!bucketOf(own)) throw mistake("r2_buckets needs a bucket with the binding MEDIA");
  if (bucketOf(own) === bucketOf(other)) throw mistake("staging and production share a bucket: give each its own");
  const unread = queuesOf(own).find((queue) => !consumersOf(own).some((consumer) => consumer.queue === queue));
  if (unread) throw mistake(`queues needs a consumer for ${unread}`);
  if ("SITE_URL" in vars && URL.parse(String(vars.SITE_URL))?.origin !== String(vars.SITE_URL).replace(/\/$/, ""))
    throw mistake("SITE_URL must be an address without a path, like https://example.com");
  if ("MAIL_FROM" in vars && !/^[^\s@]+@[^\s@]+$/.test(String(vars.MAIL_FROM)))
    throw mistake("MAIL_FROM must be an address like blog@example.com");
}

/** The binding needs a domain that is set up for mail at Cloudflare, which only a site that uses it must have. */
export function dropMailBinding(config: TomlTable, environment: Environment): void {
  (environment === "staging" ? stagingOf(config) : config).send_email = [];
}

/** Flyleaf's wrangler.toml with the owner's flyleaf.toml laid over it, so that an upgrade brings its own bindings. */
export async function readDeployment(environment: Environment): Promise<Deployment> {
  const [packaged, own] = [await packagedConfig(), ownConfig()];
  const staging = { ...stagingOf(packaged), ...stagingOf(own) };
  const config = { ...packaged, ...own, env: { staging } };
  const [chosen, other] = (environment === "staging" ? [staging, config] : [config, staging]) as [Bindings, Bindings];
  const worker = chosen.name ?? `${other.name}-staging`;
  const partOf = (whole: TomlTable): Bindings => (environment === "staging" ? stagingOf(whole) : whole);
  chosen.queues = withPackagedQueues(worker, partOf(own), partOf(packaged));
  check(chosen, other);
  const { SITE_URL, MAIL_FROM } = (chosen.vars ?? {}) as Record<string, string | undefined>;
  if (!MAIL_FROM) dropMailBinding(config, environment);
  // Wrangler would advise copying these to staging, which must not have production's address.
  if (environment === "staging") Object.assign(other, { vars: undefined, send_email: undefined });
  return {
    config,
    customised: existsSync(OWN_FILE),
    worker,
    queues: queuesOf(chosen),
    bucket: bucketOf(chosen) ?? "",
    bucketLocation: bucketLocation((chosen.placement ?? (config as Bindings).placement)?.region),
    siteUrl: SITE_URL && new URL(SITE_URL).origin,
    mailFrom: MAIL_FROM,
  };
}
