import type { FieldErrors, Problem } from "../../src/features/posts/admin/editor-answers.ts";

const REQUEST_TIMEOUT_MS = 30_000;
/** Browsers finish a request after its page has closed only if it is under 64 KB. */
const MAX_KEEPALIVE_BYTES = 60_000;

/** The site answered no, so the request is known to have changed nothing. */
export class Refused extends Error {
  readonly status: number;
  readonly fields: FieldErrors;
  readonly conflict: Problem["conflict"];

  constructor(status: number, message: string, { errors = [], conflict }: Problem = {}) {
    super(message);
    this.status = status;
    this.fields = Object.fromEntries(errors.map(({ field, detail }) => [field, detail]));
    this.conflict = conflict;
  }
}

/** Any error but `Refused` leaves the outcome unknown. */
async function request<Answer>(path: string, init: RequestInit): Promise<Answer> {
  const signal = AbortSignal.timeout(REQUEST_TIMEOUT_MS);
  const response = await fetch(path, { ...init, signal }).catch((cause: unknown) => {
    throw new Error("The site cannot be reached.", { cause });
  });
  if (response.ok) return response.json();
  const { status } = response;
  const problem: Problem = await response.json().catch(() => ({}));
  const message = problem.errors?.[0]?.detail ?? problem.detail ?? `The site answered with status ${status}.`;
  throw status < 500 && status !== 429 ? new Refused(status, message, problem) : new Error(message);
}

export function call<Answer>(route: string, body?: object): Promise<Answer> {
  const [method, path] = route.split(" ");
  const headers = { "Content-Type": "application/json" };
  return request(`/api/v1${path}`, { method, headers, body: body && JSON.stringify(body) });
}

/** Sends a form's fields to one of the editor's own routes. */
export function sendFields<Answer>(
  path: string,
  fields: Record<string, string>,
  { outlastPage = false } = {},
): Promise<Answer> {
  const body = new URLSearchParams(fields);
  return request(path, { method: "POST", body, keepalive: outlastPage && String(body).length < MAX_KEEPALIVE_BYTES });
}
