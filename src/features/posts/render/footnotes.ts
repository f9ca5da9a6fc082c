import type { Env, MarkdownIt, StateCore } from "markdown-it";
import footnote from "markdown-it-footnote";
import { MAX_FOOTNOTES, tooManyOf } from "./limits.ts";

/** Goes into the ids of Markdown's own notes, as in `fn-own-1`, until `pairFootnotes` has told them from the others. */
export const OWN_NOTES = "own";

/** What markdown-it-footnote keeps in `env`. A definition that nothing cites has the index -1. */
interface Notes {
  refs?: Record<string, number>;
  list?: { label: string; count: number }[];
}

export function footnotes(markdown: MarkdownIt): void {
  markdown.use(footnote).disable("footnote_inline");
  markdown.core.ruler.before("inline", "footnote_repeats", separateRepeats);
  markdown.core.ruler.before("footnote_tail", "footnote_uncited", keepUncited);

  const { rules } = markdown.renderer;
  const backLink = rules.footnote_anchor;
  rules.footnote_caption = (tokens, index) => String(Number(tokens[index]?.meta?.id) + 1);
  rules.footnote_block_open = () => '<section class="footnotes">\n<ol>\n';
  rules.footnote_anchor = (tokens, index, options, env, renderer) => {
    const isCited = notesIn(env)?.list?.[Number(tokens[index]?.meta?.id)]?.count;
    return isCited && backLink ? backLink(tokens, index, options, env, renderer) : "";
  };
  withLabels(markdown);
}

/** The markup that `labelNotes` asks for. */
function withLabels({ renderer: { rules }, utils: { escapeHtml } }: MarkdownIt): void {
  const labelled: Record<string, (label: string) => string> = {
    footnote_ref: (label) => `<sup data-footnote="${label}">${label}</sup>`,
    footnote_block_open: () => "<section data-footnotes>\n<ol>\n",
    footnote_open: (label) => `<li data-footnote="${label}">`,
    footnote_anchor: () => "",
  };
  for (const [name, markup] of Object.entries(labelled)) {
    const numbered = rules[name];
    rules[name] = (tokens, index, options, env, renderer) =>
      env?.labelNotes
        ? markup(escapeHtml(String(tokens[index]?.meta?.label)))
        : (numbered?.(tokens, index, options, env, renderer) ?? "");
  }
}

function notesIn(env: Env | undefined): Notes | undefined {
  return env?.footnotes as Notes | undefined;
}

/** The plugin would drop a note that nothing cites, and the writer's text with it. */
function keepUncited(state: StateCore): void {
  const notes = notesIn(state.env);
  if (!notes?.refs) return;
  notes.list ??= [];
  for (const [key, index] of Object.entries(notes.refs)) {
    if (index < 0) notes.list.push({ label: key.slice(1), count: 0 });
  }
  if (notes.list.length > MAX_FOOTNOTES) throw tooManyOf("footnotes", MAX_FOOTNOTES);
}

/**
 * Texts that were joined may each define `[^1]`. The plugin would keep only the last, so each gets a label of its own.
 */
function separateRepeats({ tokens, env }: StateCore): void {
  const refs = notesIn(env)?.refs;
  if (!refs) return;
  const definitions = tokens.filter(({ type }) => type === "footnote_reference_open");
  const repeated = [...Map.groupBy(definitions, ({ meta }) => String(meta?.label))].filter(
    ([, each]) => each.length > 1,
  );
  if (repeated.length === 0) return;
  const remaining = new Map(repeated.map(([label, each]) => [label, each.length]));
  /** A reference belongs to the next definition. The last one keeps the plain label. */
  const labelNow = (label: string): string =>
    (remaining.get(label) ?? 0) > 1 ? `${label}~${remaining.get(label)}` : label;

  for (const token of tokens) {
    if (token.type === "inline") {
      token.content = token.content.replace(/`[^`]*`|\\.|\[\^([^\]\s]{1,100})\]/g, (text, label?: string) =>
        label ? `[^${labelNow(label)}]` : text,
      );
    } else if (token.type === "footnote_reference_open") {
      const label = String(token.meta?.label);
      token.meta = { label: labelNow(label) };
      refs[`:${labelNow(label)}`] = -1;
      if (remaining.has(label)) remaining.set(label, (remaining.get(label) ?? 0) - 1);
    }
  }
}
