import { Node, nodeInputRule } from "@tiptap/core";

/** Markup that no other node can hold exactly. It is edited as source and saved as it stands. */
export const HtmlCard = Node.create({
  name: "htmlCard",
  group: "block",
  content: "text*",
  marks: "",
  code: true,
  defining: true,
  isolating: true,
  parseHTML: () => [{ tag: "pre[data-html-card]", preserveWhitespace: "full", priority: 60 }],
  renderHTML: () => ["pre", { "data-html-card": "", spellcheck: "false" }, 0],
});

export const MoreBreak = Node.create({
  name: "moreBreak",
  group: "block",
  atom: true,
  parseHTML: () => [{ tag: "div[data-more-break]" }],
  renderHTML: () => ["div", { "data-more-break": "" }, "Read more"],
  addInputRules() {
    return [nodeInputRule({ find: /^<!--more-->$/, type: this.type })];
  },
});
