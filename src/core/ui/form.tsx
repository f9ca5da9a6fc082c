import type { Child } from "hono/jsx";
import type { JSX } from "hono/jsx/jsx-runtime";
import type { Refusal } from "../errors.ts";
import type { FormValues } from "../http/form-values.ts";
import { ENGLISH, type Words } from "../i18n/words.ts";

export interface Form {
  values: FormValues;
  refusal?: Refusal;
  /** The language of its errors, if it is not the admin's English. */
  words?: Words;
}

export const BLANK_FORM: Form = { values: {} };

/** A form that shows a record's present values. */
export function formOf(record: object): Form {
  const entries = Object.entries(record).map(([name, value]) => [name, value === null ? "" : String(value)]);
  return { values: Object.fromEntries(entries) };
}

export interface Control {
  form: Form;
  name: string;
  label: string;
  hint?: Child;
  /** For a page that has two fields of one name. */
  id?: string;
}

/** An error in one item of a list, like `tags.2`, belongs beside the list. */
export function errorFor({ refusal, words = ENGLISH }: Form, name: string): string | undefined {
  if (!refusal) return undefined;
  const field = Object.keys(refusal.fields).find((each) => each === name || each.startsWith(`${name}.`));
  return field && refusal.fieldsIn(words)[field];
}

export function attributesOf({ form, name, hint, id = `field-${name}` }: Control) {
  const error = errorFor(form, name);
  const notes = [hint && `${id}-hint`, error && `${id}-error`].filter(Boolean).join(" ");
  return { id, name, "aria-invalid": error ? "true" : undefined, "aria-describedby": notes || undefined } as const;
}

export function Labelled({
  control,
  kind,
  children,
}: {
  control: Control;
  kind?: string;
  children: Child;
}): JSX.Element {
  const { id } = attributesOf(control);
  const error = errorFor(control.form, control.name);
  return (
    <div class={kind ? `field ${kind}` : "field"}>
      <label for={id}>{control.label}</label>
      {children}
      {control.hint && (
        <p class="hint" id={`${id}-hint`}>
          {control.hint}
        </p>
      )}
      {error && (
        <p class="error" id={`${id}-error`}>
          {error}
        </p>
      )}
    </div>
  );
}

type Props<Tag extends "input" | "textarea"> = Control & Omit<JSX.IntrinsicElements[Tag], keyof Control>;

/** In a field of the type `number`, browsers refuse or drop the digits of other keyboards. The schema checks it. */
const NUMBER_FIELD = { type: "text", inputmode: "numeric", class: "number", min: undefined, max: undefined } as const;

export function Field({ form, name, label, hint, id, ...rest }: Control & Props<"input">): JSX.Element {
  const control = { form, name, label, hint, id };
  const value = rest.type === "password" || rest.type === "file" ? undefined : form.values[name];
  const direction = rest.type === "email" ? "ltr" : rest.type ? undefined : "auto";
  return (
    <Labelled control={control}>
      <input
        type="text"
        dir={direction}
        {...attributesOf(control)}
        value={value}
        {...rest}
        {...(rest.type === "number" && NUMBER_FIELD)}
      />
    </Labelled>
  );
}

/** The parser drops a line break that follows the opening tag, so the text gets a spare one. */
export const textareaText = (text = ""): string => `\n${text}`;

export function TextArea({ form, name, label, hint, id, ...rest }: Control & Props<"textarea">): JSX.Element {
  const control = { form, name, label, hint, id };
  return (
    <Labelled control={control}>
      <textarea dir="auto" rows={4} {...attributesOf(control)} {...rest}>
        {textareaText(form.values[name])}
      </textarea>
    </Labelled>
  );
}

export function Select({ options, ...control }: Control & { options: [value: string, label: string][] }): JSX.Element {
  return (
    <Labelled control={control}>
      <select {...attributesOf(control)}>
        {options.map(([value, label]) => (
          <option value={value} selected={control.form.values[control.name] === value}>
            {label}
          </option>
        ))}
      </select>
    </Labelled>
  );
}

/** A browser sends nothing for an empty box, so a hidden "false" goes first. */
export function Checkbox(control: Control): JSX.Element {
  return (
    <Labelled control={control} kind="check">
      <input type="hidden" name={control.name} value="false" />
      <input
        type="checkbox"
        {...attributesOf(control)}
        value="true"
        checked={control.form.values[control.name] === "true"}
      />
    </Labelled>
  );
}

export function Hidden({ form, name }: { form: Form; name: string }): JSX.Element {
  return <input type="hidden" name={name} value={form.values[name] ?? ""} />;
}

export function FormProblem({ refusal, words = ENGLISH }: { refusal?: Refusal; words?: Words }): JSX.Element | null {
  if (!refusal) return null;
  return (
    <p class="notice problem" role="alert">
      {Object.keys(refusal.fields).length > 0 && `${words.t("invalid.form")} `}
      {refusal.messageIn(words)}
    </p>
  );
}

export function Submit({ children }: { children: Child }): JSX.Element {
  return (
    <button type="submit" class="primary">
      {children}
    </button>
  );
}
