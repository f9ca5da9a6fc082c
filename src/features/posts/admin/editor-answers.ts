// What the routes in editor-requests.tsx answer. The editor's script imports these types.

/** Why each field was refused, by its name in the form. */
export type FieldErrors = Record<string, string>;

export interface Saved {
  id: number;
  /** The words are in the post, wait for Update, or wait because the post has moved on. */
  outcome: "stored" | "aside" | "conflict";
  version: number;
  /** The fields that saving may fill in or tidy, as the form would now show them. */
  filled: { slug: string; publishedAt: string };
  isPublished: boolean;
  url: string;
  pageTitle: string;
  /** HTML for each element of the page that has `data-part`. */
  parts: Record<string, string>;
  /** Autosave leaves these fields out, and saves the rest. */
  errors?: FieldErrors;
  /** What a button did. */
  message?: string;
}

export interface Problem {
  detail?: string;
  errors?: { field: string; detail: string }[];
  /** For a save that came too late: the post's version, and HTML that shows its text. */
  conflict?: { version: number; html: string };
}

/** What the writer is asked to confirm. It has no `html` if there is nothing to tell or to choose. */
export interface Publishing {
  title: string;
  html?: string;
}
