import { join } from "node:path";
import { readJson, writePrivateJson } from "../local/json-file.ts";
import { randomSecret } from "../random-secret.ts";

export interface Secrets {
  JWT_SECRET: string;
  SETUP_TOKEN: string;
}

/** Made once for each data folder, so that sessions and the setup link outlast a restart. */
export function localSecrets(dataDir: string): Secrets {
  const path = join(dataDir, "secrets.json");
  let secrets = readJson<Secrets>(path);
  if (!secrets) {
    secrets = { JWT_SECRET: randomSecret(), SETUP_TOKEN: randomSecret() };
    writePrivateJson(path, secrets);
  }
  return { ...secrets, SETUP_TOKEN: process.env.SETUP_TOKEN || secrets.SETUP_TOKEN };
}
