import type { App } from "../platform/app.ts";
export async function sweepMedia(_app: App): Promise<void> {}
