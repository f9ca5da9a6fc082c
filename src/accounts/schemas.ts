import { z } from "zod";
import { emailAddress, line } from "../platform/validation.ts";

export const username = line(60)
  .normalize("NFKC")
  .toLowerCase()
  .regex(/^[\p{L}\p{N}][\p{L}\p{N}\p{M}._-]{0,59}$/u, "Use letters, digits, dots, dashes and underscores.");

const length = (text: string): number => [...text].length;

export const newPassword = z
  .string()
  .refine((text) => length(text) >= 10, "Use at least 10 characters.")
  .refine((text) => length(text) <= 256, "Use at most 256 characters.")
  .meta({ minLength: 10, maxLength: 256 });

export const fullName = line(100).min(1);

export const newAccount = z.object({ username, name: fullName, email: emailAddress, password: newPassword });

export const credentials = z.object({
  username: line(254).normalize("NFKC").toLowerCase().min(1),
  password: z.string().min(1).max(1024),
});
