import { element, inert } from "../dom.ts";

const WORD_LEVEL = /mso-list:\s*l\d+\s+level(\d+)/i;
const GOOGLE_REDIRECT = /^https:\/\/www\.google\.com\/url\?/;
const NOISE = ["class", "id", "lang", "title", "width", "height", "align", "target", "rel"];

const styleOf = (node: Element): string => node.getAttribute("style") ?? "";

/** Word writes a list as paragraphs, each with its level in a style and its bullet as text. */
function rebuildWordLists(content: DocumentFragment): void {
  let open: Element[] = [];
  for (const paragraph of content.querySelectorAll("p")) {
    const level = Number(WORD_LEVEL.exec(styleOf(paragraph))?.[1]);
    if (!level) continue;
    const marker = [...paragraph.querySelectorAll("span")].find((span) => /mso-list:\s*ignore/i.test(styleOf(span)));
    marker?.remove();
    open = paragraph.previousElementSibling === open[0] ? open.slice(0, level) : [];
    if (open.length < level) {
      const list = content.ownerDocument.createElement(/^\s*\w+[.)]/.test(marker?.textContent ?? "") ? "ol" : "ul");
      const start = Number.parseInt(marker?.textContent ?? "", 10);
      if (start > 1 && level === 1) list.setAttribute("start", String(start));
      const parentItem = open.at(-1)?.lastElementChild;
      if (parentItem) parentItem.append(list);
      else paragraph.before(list);
      open.push(list);
    }
    const item = content.ownerDocument.createElement("li");
    item.append(paragraph);
    open.at(-1)?.append(item);
  }
}

function cleanLink(link: HTMLAnchorElement): void {
  const href = link.getAttribute("href") ?? "";
  if (GOOGLE_REDIRECT.test(href)) link.setAttribute("href", new URL(href).searchParams.get("q") ?? href);
  for (const span of link.querySelectorAll("span")) span.style.textDecoration = "";
}

const sourceOf = (frame: Element | null): string => frame?.getAttribute("src")?.replace(/^\/\//, "https://") ?? "";

/** Alone in a paragraph, a video's address is a player again, and any other is a link. */
function linkFrame(frame: Element): void {
  const href = sourceOf(frame) || sourceOf(frame.querySelector("source"));
  if (/^https?:/.test(href)) frame.replaceWith(element("p", {}, element("a", { href }, href)));
}

/** The editor's figure holds an image and its caption. Any other words, such as a credit, go below it. */
function emptyFigure(figure: Element): void {
  const image = figure.querySelector("img[src]");
  const caption = figure.querySelector("figcaption");
  if (!image) return;
  const rest = figure.ownerDocument.createElement("div");
  for (const unseen of figure.querySelectorAll("noscript, button")) unseen.remove();
  rest.append(...figure.childNodes);
  figure.append(image, caption ?? "");
  if (rest.textContent.trim() || rest.querySelector("img[src]")) figure.after(rest);
}

interface Cleaned {
  html: string;
  /** Images that came as data. */
  embedded: string[];
  /** How many images named a file on the writer's computer, which a page may not read. */
  unreachable: number;
}

/** Keeps the structure and emphasis of text from another program. The schema then leaves out its fonts and colours. */
export function cleanPaste(html: string): Cleaned {
  if (html.includes("data-pm-slice")) return { html, embedded: [], unreachable: 0 };
  const template = inert(html);
  const { content } = template;
  rebuildWordLists(content);
  const unreachable = content.querySelectorAll('img[src^="file:" i]');
  const spacers = content.querySelectorAll('b[id^="docs-internal"] > br, br.Apple-interchange-newline');
  for (const node of [...unreachable, ...spacers]) node.remove();
  for (const link of content.querySelectorAll("a")) cleanLink(link);
  for (const node of content.querySelectorAll("*")) {
    const isLanguage = node.matches('pre > code[class^="language-"]');
    if (!isLanguage) for (const name of NOISE) node.removeAttribute(name);
    if (node.getAttribute("dir") !== "rtl") node.removeAttribute("dir");
    if (node.matches("p") && !node.textContent.trim() && !node.querySelector("img")) node.remove();
  }
  for (const frame of content.querySelectorAll("iframe, video, audio")) linkFrame(frame);
  for (const bracket of content.querySelectorAll("rp")) bracket.remove();
  for (const reading of content.querySelectorAll("rt")) reading.replaceWith(`（${reading.textContent}）`);
  for (const figure of content.querySelectorAll("figure:not(:has(figure))")) emptyFigure(figure);
  const embedded = [...content.querySelectorAll("img")]
    .map((image) => image.getAttribute("src") ?? "")
    .filter((src) => /^data:image\/\w+;base64,[\w+/]+=*$/.test(src));
  return { html: template.innerHTML, embedded, unreachable: unreachable.length };
}
