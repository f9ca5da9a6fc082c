import type { Handler } from "hono";
import * as z from "zod";
import { type Actor, type Open, signInFirst } from "../access/permissions.ts";
import type { AnyContext, App } from "../app.ts";
import { Refusal } from "../errors.ts";
import { parseValues } from "../http/form-values.ts";
import { parse } from "../http/validation.ts";

export interface Contract {
  /** The method and the Hono path, as in `GET /posts/:id`. An `:id` is a row's number. */
  route: `${"GET" | "POST" | "PUT" | "PATCH" | "DELETE"} /${string}`;
  summary: string;
  /** Opts out of the sign-in that every endpoint needs by default. */
  open?: true;
  query?: z.ZodObject;
  body?: z.ZodType;
  /** Takes a multipart form with a `file`, in place of JSON. */
  upload?: true;
  /** Answers with a file of this type to save, in place of JSON. One that is too large to hold comes as a `Response`. */
  download?: string;
  status?: 200 | 201 | 202;
  /** Without one, the answer is 204. Only the fields that it names are sent. */
  answer?: z.ZodType;
}

interface Call<C extends Contract> {
  c: AnyContext;
  app: App;
  user: C["open"] extends true ? Actor | undefined : Actor;
  id: number;
  query: z.output<C["query"]>;
  body: z.output<C["body"]>;
}

export interface Endpoint extends Contract {
  handler: Handler<Open>;
}

async function readJson(c: AnyContext): Promise<unknown> {
  const text = await c.req.text();
  try {
    return text.trim() === "" ? {} : JSON.parse(text);
  } catch {
    throw new Refusal(400, "The request body is not valid JSON.");
  }
}

function sendDownload(c: AnyContext, file: File | Response, type: string): Response {
  if (file instanceof Response) return file;
  const encoded = encodeURIComponent(file.name).replace(/['()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
  return c.body(file.stream(), 200, {
    "Content-Type": type,
    "Content-Disposition": `attachment; filename="${file.name.replace(/[^\w .-]/g, "_")}"; filename*=UTF-8''${encoded}`,
  });
}

type Result<C extends Contract> = C["answer"] extends z.ZodType
  ? z.input<C["answer"]>
  : C["download"] extends string
    ? File | Response
    : unknown;

/** One description serves the router, the validation and the OpenAPI document. */
export function endpoint<const C extends Contract>(contract: C, act: (call: Call<C>) => Promise<Result<C>>): Endpoint {
  const handler: Handler<Open> = async (c) => {
    const user = c.get("visitor");
    if (!user && !contract.open) throw signInFirst();
    const query = contract.query && parseValues(contract.query, c.req.query());
    const body = contract.body && parse(contract.body, await readJson(c));
    const result = await act({
      c,
      app: c.env.app,
      user,
      id: Number(c.req.param("id")),
      query,
      body,
    } as unknown as Call<C>);
    if (contract.download) return sendDownload(c, result as File | Response, contract.download);
    return contract.answer ? c.json(z.parse(contract.answer, result) as object, contract.status) : c.body(null, 204);
  };
  return { ...contract, handler };
}

/** Rules hold times as milliseconds, and programs read ISO 8601. */
export const isoTime = z.codec(z.number(), z.string().meta({ format: "date-time" }), {
  decode: (instant) => new Date(instant).toISOString(),
  encode: (text) => Date.parse(text),
});
