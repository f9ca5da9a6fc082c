import * as z from "zod";
import { line } from "../../core/http/validation.ts";
import { FILE_KINDS } from "./formats/table.ts";

export const fileChanges = z.object({ name: line(200).min(1) }).partial();

export const fileSearch = z.object({
  q: line(200).optional().describe("Words in the name."),
  kind: z.enum(FILE_KINDS).optional(),
});

export type FileSearch = z.output<typeof fileSearch>;
