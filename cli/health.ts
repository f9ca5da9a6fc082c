import { causeOf } from "../importers/network-errors.ts";

export interface Health {
  ok: boolean;
  setUp: boolean;
  /** What is wrong, as a sentence. */
  detail: string;
}

export async function healthOf(origin: string): Promise<Health> {
  try {
    const response = await fetch(`${origin}/health`, { redirect: "manual", signal: AbortSignal.timeout(10_000) });
    const { status, setUp, detail } = (await response.json().catch(() => ({}))) as Partial<Health & { status: string }>;
    const ok = response.ok && status === "ok";
    return { ok, setUp: setUp === true, detail: detail ?? `It answered ${response.status}, and not as Flyleaf does.` };
  } catch (error) {
    return { ok: false, setUp: false, detail: `It could not be reached (${causeOf(error)}).` };
  }
}
