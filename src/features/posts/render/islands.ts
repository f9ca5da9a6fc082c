// Formulas and drawings are not HTML, and the sanitiser and the passes after it know only HTML. So each is cleaned on
// its own and set aside, and a span holds its place until the end.
import type { Element, ElementContent, Parents, Root } from "hast";
import { formulasIn, type MathsOptions, texOf } from "./dollars.ts";
import { cleanMathMl, cleanSvg } from "./foreign.ts";
import { mathsAsText } from "./maths-text.ts";
import type { Formula } from "./tex.ts";
import { attribute, classesOf, eachElement, element, isTag, textOf } from "./tree.ts";
import type { Warnings } from "./warnings.ts";

const LITERAL = new Set(["pre", "code", "kbd", "samp", "script", "style", "textarea", "template"]);

const textNode = (value: string): ElementContent => ({ type: "text", value });
const isBlank = (node: ElementContent): boolean =>
  node.type === "text" ? node.value.trim() === "" : isTag(node, "br");

/** Takes the formulas and drawings out of a tree. Call what it gives on the finished tree, to put them back. */
export async function setIslandsAside(
  tree: Root,
  options: MathsOptions,
  warnings: Warnings,
): Promise<(tree: Root) => void> {
  const islands: Element[] = [];
  const formulas: (Formula & { holder: Element })[] = [];

  function hold(holder: Element, island: Element, text: string): Element {
    holder.data = { position: {}, island: { index: islands.push(island) - 1, text } };
    return holder;
  }

  const holdMaths = (holder: Element, math: Element): Element =>
    hold(
      holder,
      math.properties.display === "block" ? element("span", { className: ["formula"], tabIndex: 0 }, [math]) : math,
      mathsAsText(math),
    );

  /**
   * The span holds the formula as typed, which is what shows if it cannot be read, and what a heading's id is made of.
   */
  function formulaSpan(typed: string, isDisplay: boolean): Element {
    const holder = element("span", {}, [textNode(typed)]);
    formulas.push({ holder, isDisplay, tex: texOf(typed) });
    return holder;
  }

  function replacementFor(node: Element): Element | undefined {
    if (node.tagName === "svg") {
      const drawing = cleanSvg(node, (part) => warnings.add("drawing", part));
      return hold(element("span", {}), drawing, wordsIn(drawing).join(" "));
    }
    if (node.tagName === "math") {
      const math = cleanMathMl(node, (part) => warnings.add("mathMl", part));
      return holdMaths(element("span", {}, [textNode(textOf(math))]), math);
    }
    const classes = classesOf(node);
    const [only] = node.children;
    const isFence = node.tagName === "pre" && isTag(only, "code") && classesOf(only).includes("language-math");
    const isMarked =
      classes.includes("math") && node.children.every((child) => child.type === "text" || isTag(child, "br"));
    const isDisplay = isFence || classes.includes("display");
    if (!isFence && !(isMarked && (isDisplay || classes.includes("inline")))) return undefined;
    const span = formulaSpan(textOf(node), isDisplay);
    return node.tagName === "span" ? span : element("div", { id: attribute(node, "id") }, [span]);
  }

  /** A formula in HTML's text may run over line breaks, but not into another element. */
  function withFormulas(run: ElementContent[], standsAlone: boolean): ElementContent[] {
    const text = run.map((node) => (node.type === "text" ? node.value : "\0")).join("");
    if (!text.includes("$")) return run;
    const nodesOf = (part: string): ElementContent[] =>
      part.split(/(\0)/).flatMap((piece) => (piece === "\0" ? element("br", {}) : piece ? textNode(piece) : []));
    const nodes: ElementContent[] = [];
    let position = 0;
    for (const { index, typed } of formulasIn(text, options)) {
      const end = index + typed.length;
      const [before, after] = [text.slice(Math.max(0, index - 20), index), text.slice(end, end + 20)];
      const hasOwnLine =
        (/\0\s*$/.test(before) || (standsAlone && index === text.search(/\S/))) &&
        (/^\s*\0/.test(after) || (standsAlone && after.trim() === ""));
      nodes.push(
        ...nodesOf(text.slice(position, index)),
        formulaSpan(typed.replace(/\0\n?/g, "\n"), hasOwnLine && typed.startsWith("$$")),
      );
      position = end;
    }
    return position === 0 ? run : [...nodes, ...nodesOf(text.slice(position))];
  }

  function visit(parent: Parents, isLiteral: boolean): void {
    const children = parent.children as ElementContent[];
    const standsAlone =
      (parent.type === "root" || /^(?:p|div)$/.test(parent.tagName)) &&
      children.every((node) => node.type === "text" || isBlank(node));
    const result: ElementContent[] = [];
    let run: ElementContent[] = [];
    const endRun = (): void => {
      for (const node of isLiteral ? run : withFormulas(run, standsAlone || parent.type === "root")) result.push(node);
      run = [];
    };
    for (const node of children) {
      if (node.type === "text" || isTag(node, "br")) {
        run.push(node);
        continue;
      }
      endRun();
      if (isLiteral && isTag(node, "span") && classesOf(node).includes("math")) node.properties = {};
      const replacement = node.type === "element" ? replacementFor(node) : undefined;
      if (node.type === "element" && !replacement) visit(node, isLiteral || LITERAL.has(node.tagName));
      result.push(replacement ?? node);
    }
    endRun();
    parent.children = result;
  }

  visit(tree, false);
  const converted = formulas.length > 0 ? (await import("./tex.ts")).typeset(formulas, warnings) : [];
  for (const [index, { holder }] of formulas.entries()) {
    const math = converted[index];
    if (math) holdMaths(holder, math);
    else holder.properties.className = ["tex"];
  }

  return (finished) => {
    if (islands.length > 0) eachElement(finished, (node) => islands[node.data?.island?.index ?? -1]);
  };
}

function wordsIn(node: ElementContent): string[] {
  if (node.type !== "element") return [];
  return node.tagName === "text" || node.tagName === "title" ? [textOf(node).trim()] : node.children.flatMap(wordsIn);
}
