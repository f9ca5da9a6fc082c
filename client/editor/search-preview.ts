import { call } from "./api.ts";
import { debounced, element, find } from "./dom.ts";
import type { EditorForm } from "./editor-form.ts";

const line = (kind: string): HTMLElement => element("div", { class: kind, dir: "auto" });

/** Follows what features/themes/head.ts puts in a page's head. Each service cuts it short in its own way. */
export function previewSearchResult(editorForm: EditorForm): void {
  const section = find<HTMLDetailsElement>(".search-fields");
  const { siteTitle = "", siteDescription = "", siteUrl = "", cover, frontPage } = section.dataset;
  const result = { url: line("url"), title: line("heading"), description: line("description") };
  const card = {
    image: element("img", { alt: "" }),
    url: line("url"),
    title: line("heading"),
    description: line("description"),
  };
  const resultCaption = element("figcaption");
  section.append(
    element("figure", { class: "search-result" }, resultCaption, element("div", {}, ...Object.values(result))),
    element(
      "figure",
      { class: "social-card" },
      element("figcaption", {}, "When it is shared"),
      element("div", {}, ...Object.values(card)),
    ),
  );
  let opening = { body: "", excerpt: "" };

  function draw(): void {
    if (!section.open) return;
    const { seoTitle = "", seoDescription = "", canonicalUrl = "", noindex } = editorForm.details;
    const { title, summary } = editorForm.words;
    const ownTitle = frontPage ? "" : title.trim() || "Untitled";
    const ownDescription = (frontPage && siteDescription) || summary.trim() || opening.excerpt || siteDescription;
    const url = canonicalUrl.trim() || `${siteUrl}/${frontPage ? "" : editorForm.field("slug").value}`;
    resultCaption.textContent = noindex === "true" ? "Left out of search results" : "In search results";
    find("div", resultCaption.parentElement ?? section).hidden = noindex === "true";
    result.url.textContent = url.replace(/^https?:\/\/|\/$/g, "").replaceAll("/", " › ");
    result.title.textContent = seoTitle.trim() || (ownTitle ? `${ownTitle} – ${siteTitle}` : siteTitle);
    result.description.textContent = seoDescription.trim() || ownDescription;
    card.url.textContent = new URL(siteUrl).host;
    card.title.textContent = seoTitle.trim() || ownTitle || siteTitle;
    card.description.textContent = result.description.textContent;
    const image = document.querySelector<HTMLImageElement>(".featured > img:not([hidden])")?.src ?? cover;
    card.image.hidden = !image;
    if (image && card.image.getAttribute("src") !== image) card.image.src = image;
  }

  async function readOpening(): Promise<void> {
    const { body, format } = editorForm.words;
    if (!section.open || body === opening.body) return;
    const request = { body, format, lineBreaks: editorForm.markdownOptions.lineBreaks };
    // If the site does not answer, saving is what reports that.
    const answer = await call<{ excerpt: string }>("POST /render", request).catch(() => undefined);
    if (answer && body === editorForm.words.body) opening = { body, excerpt: answer.excerpt };
    draw();
  }

  editorForm.form.addEventListener("input", draw);
  editorForm.form.addEventListener("input", debounced(1000, readOpening));
  section.addEventListener("toggle", draw);
  section.addEventListener("toggle", readOpening);
  // The featured image's thumbnail, and a slug that follows the title, arrive without an input event.
  for (const late of [find(".featured"), editorForm.field("shownSlug")])
    new MutationObserver(draw).observe(late, { attributes: true, subtree: true });
}
