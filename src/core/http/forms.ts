import type { AnyContext } from "../app.ts";
import { generalPhrase, phrase, Refusal } from "../errors.ts";
import type { Form } from "../ui/form.tsx";
import type { FormValues } from "./form-values.ts";

const MAX_FIELDS = 1000;
/** Whether the person can put things right in the form itself. */
function isMendable(error: unknown): error is Refusal {
  return (
    error instanceof Refusal &&
    ([409, 413, 415, 422, 429].includes(error.status) || Object.keys(error.fields).length > 0)
  );
}

export async function postedForm(c: AnyContext): Promise<FormData> {
  if (!c.req.header("Content-Type")) return new FormData();
  return c.req.formData().catch((error: unknown) => {
    throw error instanceof Refusal ? error : new Refusal(400, phrase("error.unreadable"));
  });
}

/**
 * Fields named `x[]` gather into the list `x`. Of any other name the last wins, as a checkbox over its default. A field
 * named `x?` takes the place of `x` unless it is blank.
 */
export async function postedValues(c: AnyContext): Promise<FormValues> {
  const entries = [...(await postedForm(c))];
  if (entries.length > MAX_FIELDS)
    throw new Refusal(413, generalPhrase("error.unreadable", `A form may have at most ${MAX_FIELDS} fields.`));
  const values: FormValues = Object.create(null);
  for (const [field, value] of entries) {
    if (typeof value !== "string" || (field.endsWith("?") && !value.trim())) continue;
    const text = value.replace(/\r\n/g, "\n");
    const name = field.replace(/(\[\]|\?)$/, "");
    values[name] = field.endsWith("[]") && values[name] ? `${values[name]}\n${text}` : text;
  }
  return values;
}

/** Runs a form's action. If that is refused, the form is shown again with everything typed, and the reasons. */
export async function submit(
  c: AnyContext,
  act: (values: FormValues) => Promise<Response>,
  showAgain: (form: Form) => Response | Promise<Response>,
): Promise<Response> {
  const values = await postedValues(c);
  try {
    return await act(values);
  } catch (error) {
    if (!isMendable(error)) throw error;
    if (error.retryAfter) c.header("Retry-After", String(error.retryAfter));
    return showAgain({ values, refusal: error });
  }
}
