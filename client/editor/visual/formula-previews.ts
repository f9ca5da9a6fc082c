// In a module of its own, so that Temml loads only for a post that has a formula.
import { toHtml } from "hast-util-to-html";
import { type Formula, typeset } from "../../../src/features/posts/render/tex.ts";
import { Warnings } from "../../../src/features/posts/render/warnings.ts";

/** The markup that readers get for each formula of one post, or nothing for one that they see as typed. */
export const previewsOf = (formulas: Formula[]): (string | undefined)[] =>
  typeset(formulas, new Warnings()).map(
    (math) =>
      math && (math.properties.display === "block" ? `<span class="formula">${toHtml(math)}</span>` : toHtml(math)),
  );
