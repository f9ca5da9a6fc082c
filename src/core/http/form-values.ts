import * as z from "zod";
import { plainDigits } from "../text/characters.ts";
import { parse } from "./validation.ts";

/** A form or a query string, as it was typed. A list has one item a line. */
export type FormValues = Record<string, string | undefined>;

const YES = /^(true|on|yes|1)$/i;
const NO = /^(false|off|no|0|)$/i;

function numberIn(text: string): number | undefined {
  const digits = plainDigits(text).trim();
  return /^[-+]?\d+(\.\d+)?$/.test(digits) ? Number(digits) : undefined;
}

function typed(schema: z.core.$ZodType, text: string): unknown {
  if (schema instanceof z.ZodNullable) return text.trim() === "" ? null : typed(schema.unwrap(), text);
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault) {
    const value = typed(schema.unwrap(), text);
    return value === "" && !(schema.unwrap() instanceof z.ZodString) ? undefined : value;
  }
  if (schema instanceof z.ZodArray) {
    return text.split("\n").flatMap((item) => (item.trim() ? [typed(schema.element, item)] : []));
  }
  const word = text.trim();
  if (schema instanceof z.ZodBoolean) return YES.test(word) || (NO.test(word) ? false : text);
  if (schema instanceof z.ZodNumber) return numberIn(word) ?? word;
  return schema instanceof z.ZodEnum ? word.toLowerCase() : text;
}

/** Checks text fields against the schema that checks JSON, so that a form and the API cannot disagree. */
export function parseValues<S extends z.ZodObject>(schema: S, values: FormValues): z.output<S> {
  const input: Record<string, unknown> = {};
  for (const [name, field] of Object.entries(schema.shape)) {
    const text = values[name];
    if (text !== undefined) input[name] = typed(field, text);
  }
  return parse(schema, input);
}
