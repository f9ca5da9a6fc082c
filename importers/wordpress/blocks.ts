import { decodeHTML, escapeUTF8 as escaped } from "entities";
import { formulaHtml } from "../formulas.ts";
import { type BlockMark, blockMarks } from "./block-marks.ts";
import type { Setting } from "./body.ts";
import { footnoteList } from "./footnotes.ts";
import { listing } from "./listings.ts";

/** What these hold is a template that WordPress fills in for each visit. */
const TEMPLATES = /^(?:query|comments|comments-query-loop|post-comments|navigation|terms-query|jetpack\/contact-form)$/;
const MATHS = /^(?:math|katex\/display-block|mathml\/mathmlblock|[\w-]*mathjax[\w/-]*)$/;
const VERBATIM = new RegExp(`${MATHS.source}|^(?:code|syntaxhighlighter/code|[\\w-]+/code-block-pro)$`);
/** Patterns may use one another, so a small file could otherwise grow without end. */
const MAX_PATTERN_USES = 200;

/** The markup inside the blocks, with what WordPress would add when it shows them, where that can be known. */
export function flattenBlocks(content: string, setting: Setting, budget = { uses: MAX_PATTERN_USES }): string {
  let html = "";
  let position = 0;
  let template: { name: string; depth: number } | undefined;
  for (const mark of blockMarks(content)) {
    const { name, role } = mark;
    if (template) {
      if (name === template.name && role !== "void") template.depth += role === "opener" ? 1 : -1;
      if (template.depth > 0) continue;
      template = undefined;
    } else {
      html += content.slice(position, mark.start);
      if (Object(mark.attributes().metadata).blockVisibility === false) {
        setting.notes.add("A block that was hidden from readers was left out.");
        if (role === "opener") template = { name, depth: 1 };
      } else if (role === "void") html += rendered(mark, setting, budget) ?? dropped(name, setting);
      else if (role === "opener" && TEMPLATES.test(name)) {
        template = { name, depth: 1 };
        html += dropped(name, setting);
      } else if (role === "opener") {
        const whole = fromSource(mark, content);
        if (whole) template = { name, depth: 1 };
        html += whole ?? "";
      }
    }
    position = mark.end;
  }
  return html + content.slice(position);
}

/** Formulas and listings, whose attributes say more than the markup that was made of them. */
function fromSource({ name, attributes, end }: BlockMark, content: string): string | undefined {
  if (!VERBATIM.test(name)) return undefined;
  const { latex, formula, code, language } = attributes();
  const closer = content.indexOf(`<!-- /wp:${name} `, end);
  if (closer < 0) return undefined;
  const inner = content.slice(end, closer).trim();
  if (MATHS.test(name)) {
    const written = /<annotation[^<>]*x-tex[^<>]*>([^<]*)/.exec(inner)?.[1] ?? (inner.includes("<math") ? "" : inner);
    const tex =
      [latex, formula].find((each) => typeof each === "string") ?? decodeHTML(written.replace(/<[^<>]*>/g, ""));
    const bare = tex.trim().replace(/^(?:\$\$|\\\[)(.*)(?:\$\$|\\\])$/s, "$1");
    return bare ? `<p>${formulaHtml({ tex: bare, isDisplay: true })}</p>` : undefined;
  }
  if (typeof language !== "string") return undefined;
  if (typeof code === "string") return listing(escaped(code), language);
  return inner.replace(/<pre\b/, `<pre data-language="${escaped(language)}"`);
}

function dropped(name: string, { notes }: Setting): string {
  notes.add(`Block left out, as WordPress made its content on each visit: ${name}`);
  return "";
}

function rendered({ name, attributes }: BlockMark, setting: Setting, budget: { uses: number }): string | undefined {
  const { ref, url, label, service, latex } = attributes();
  if (typeof latex === "string") return `<p>${formulaHtml({ tex: latex, isDisplay: true })}</p>`;
  if (name === "footnotes") return footnoteList(setting.footnotes);
  if (name === "block") {
    const pattern = setting.patterns.get(String(ref));
    return pattern !== undefined && budget.uses-- > 0 ? flattenBlocks(pattern, setting, budget) : undefined;
  }
  if (typeof url !== "string") return undefined;
  if (name.startsWith("social-link")) {
    const text = String(label || service || url).replace(/^[a-z](?!ttp)/, (letter) => letter.toUpperCase());
    return `<li><a href="${escaped(url)}">${escaped(text)}</a></li>`;
  }
  return name.includes("embed") ? `\n${escaped(url)}\n` : undefined;
}
