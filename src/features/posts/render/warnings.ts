const SENTENCES = {
  script: "Scripts are not run or shown",
  style: "Style sheets are not applied",
  colour: "Colours and fonts that a style attribute sets are not shown",
  hidden: "Hidden elements are left out, with their text",
  form: "Form fields are left out",
  canvas: "A canvas is left out, since only a script could draw on it",
  unknown: "Tags that HTML does not have are left out, though their text stays",
  link: "A link that does not lead to the web, a mail address or a phone number shows as plain text",
  source: "An image, a frame or a player whose address cannot be used is left out",
  frame: "A frame or an embedded file shows as a link, unless it is a known player or an admin allows its host",
  embedCode: "An address shows as a link, since its player needs the embed code from that page's Share button",
  missingFile: "A link or a player leads to a file that is not in the library",
  drawing: "Parts of a drawing are left out, such as styles, links, animation and outside images",
  mathMl: "Parts of a MathML formula are left out",
  tex: "A formula that cannot be read shows as typed",
  texSize: "A formula that is past the limits of size shows as typed",
  contents: "A table of contents is left out, since it has no headings to list or is the second",
};

const MAX_EXAMPLE_LENGTH = 120;

/** What readers will not see of a body: one sentence for each kind, with the first example. */
export class Warnings {
  readonly #examples = new Map<keyof typeof SENTENCES, string | undefined>();

  add(kind: keyof typeof SENTENCES, example?: string): void {
    if (!this.#examples.has(kind)) this.#examples.set(kind, example);
  }

  get sentences(): string[] {
    return [...this.#examples].map(([kind, example = ""]) => {
      const line = example
        .slice(0, 2 * MAX_EXAMPLE_LENGTH)
        .replace(/\s+/g, " ")
        .trim();
      const short = line.length > MAX_EXAMPLE_LENGTH ? `${line.slice(0, MAX_EXAMPLE_LENGTH).toWellFormed()}…` : line;
      return `${SENTENCES[kind]}${short ? `, as in “${short}”` : ""}.`;
    });
  }
}
