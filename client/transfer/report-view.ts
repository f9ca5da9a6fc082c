import type { Group, Place, ReportData } from "../../importers/report.ts";
import { isPrivacyWarning, reportText } from "../../importers/report-text.ts";
import { editPath } from "../../src/core/http/paths.ts";
import { button, element } from "../editor/dom.ts";
import { save } from "./save.ts";

/** A report can have tens of thousands of lines, and drawing them all would freeze the page. */
const LINES_AT_ONCE = 100;
/** A list of no more than this is not folded. */
const FEW = 3;

const number = (value: number): string => value.toLocaleString("en");
const badge = (count: number): HTMLElement => element("span", { class: "badge" }, number(count));

/** The same report as the command prints. `showOption` leads to the control that would help with a note. */
export function reportView(report: ReportData, isDryRun: boolean, showOption: (name: string) => void): Node[] {
  if (report.found === 0) return [];
  const stillUseful = (group: Group): Group =>
    isDryRun || !isPrivacyWarning(group) ? group : { ...group, option: undefined };
  const groups = (list: Group[]): HTMLElement => listOf(list, (group) => [groupView(stillUseful(group), showOption)]);
  const losses = (): HTMLElement =>
    listOf(report.losses, (place) => [
      placeView(place),
      ...place.losses.map((loss) => element("p", { class: "hint", dir: "auto" }, loss)),
    ]);
  const lost = `Something is missing from ${number(report.losses.length)} of the posts and pages`;
  const section = (title: string, count: number, content: HTMLElement): Node[] =>
    count > 0 ? [element("h4", {}, title), content] : [];
  return [
    element(
      "div",
      { class: "report-heading" },
      element("h3", { id: "report-title" }, isDryRun ? "Report of the dry run" : "Report"),
      button("Save the report", () => save(new Blob([reportText(report, isDryRun)]), "import-report.txt"), {
        class: "link",
      }),
    ),
    element(
      "div",
      { class: "scroller", role: "group", tabindex: "0", "aria-labelledby": "report-title" },
      tableOf(report, isDryRun),
    ),
    ...section("Lost on the way", report.losses.length, folded([lost], report.losses.length, losses)),
    ...section("Worth a look", report.notes.length, groups(report.notes)),
    ...section("Not imported", report.reasons.length, groups(report.reasons)),
  ];
}

function tableOf({ rows }: ReportData, isDryRun: boolean): HTMLElement {
  const headings = ["Kind", "Found", isDryRun ? "Would import" : "Imported", "Already there", "Skipped"];
  const cell = (count: number): HTMLElement => element("td", { class: count ? undefined : "none" }, number(count));
  const lines = rows.map(({ row, found, imported, present, skipped }) =>
    element("tr", {}, element("th", { scope: "row" }, row), ...[found, imported, present, skipped].map(cell)),
  );
  const head = element("tr", {}, ...headings.map((heading) => element("th", { scope: "col" }, heading)));
  return element(
    "table",
    { "aria-labelledby": "report-title" },
    element("thead", {}, head),
    element("tbody", {}, ...lines),
  );
}

function groupView({ text, count, places, option }: Group, showOption: (name: string) => void): HTMLElement {
  return folded([text, " ", badge(count)], count, () =>
    element(
      "div",
      {},
      option ? button("Go to that option", () => showOption(option), { class: "link" }) : "",
      listOf(places, (place) => [placeView(place)]),
      count > places.length ? element("p", { class: "hint" }, `and ${number(count - places.length)} more`) : "",
    ),
  );
}

/** A link opens a new tab, since the report is kept nowhere else. */
function placeView({ name, id }: Place): HTMLElement {
  return id ? element("a", { href: editPath({ id }), target: "_blank", dir: "auto" }, name) : element("bdi", {}, name);
}

function folded(summary: (Node | string)[], count: number, content: () => HTMLElement): HTMLElement {
  const details = element("details", {}, element("summary", {}, ...summary));
  details.addEventListener("toggle", () => details.append(content()), { once: true });
  details.open = count <= FEW;
  return details;
}

function listOf<Item>(items: Item[], view: (item: Item) => Node[]): HTMLElement {
  const list = element("ul");
  const addLines = (): HTMLElement | undefined => {
    const shown = list.childElementCount;
    const lines = items.slice(shown, shown + LINES_AT_ONCE).map((item) => element("li", {}, ...view(item)));
    list.append(...lines);
    more.textContent = `Show more (${number(items.length - list.childElementCount)} left)`;
    more.hidden = list.childElementCount === items.length;
    return lines[0];
  };
  const more = button("", () => Object.assign(addLines() ?? list, { tabIndex: -1 }).focus(), { class: "link" });
  addLines();
  return element("div", {}, list, more);
}
