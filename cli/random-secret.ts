import { createHash, randomBytes } from "node:crypto";

export const randomSecret = (): string => randomBytes(32).toString("base64url");

/** What the site stores in place of a token. */
export const hashOf = (token: string): string => createHash("sha256").update(token).digest("hex");
