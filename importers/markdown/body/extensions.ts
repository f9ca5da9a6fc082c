import type { Syntax } from "./context.ts";
import { separateBlocks } from "./embeds.ts";
import { pairedWidget, replacePairs } from "./widgets.ts";

const CONTENTS =
  /^(?:\[\[_?toc_?\]\]|@?\[toc\](?:\(.*\))?|<!--\s*toc\s*-->(?![\s\S]*<!--\s*tocstop)|\$\{toc\})[ \t]*$/gim;
const CONTAINER = /^[ \t]*(:{3,}) *(\w.*)\n([\s\S]*?)^[ \t]*\1[ \t]*$/gm;

/** What the plugins of many generators add to Markdown: `[[toc]]`, and containers between lines of colons. */
export const extensions: Syntax = {
  tags: /^:{2,}[ ]?[a-z].*/gm,

  rewrite(prose) {
    const opened = replacePairs(prose, CONTAINER, (_, head, inner) => {
      const [, name = "", bracketed, named, plain] =
        /^([\w-]+)(?:\[(.*)\]|\{.*?title="(.*?)".*\}|\s+(.*))?/.exec(head) ?? [];
      const title = bracketed ?? named ?? plain;
      return pairedWidget(
        name.toLowerCase().replace(/^(?:success|error)$/, "note"),
        new Map(title ? [["title", title]] : []),
        inner,
      );
    });
    return separateBlocks(opened).replace(CONTENTS, "\n[TOC]\n");
  },
};
