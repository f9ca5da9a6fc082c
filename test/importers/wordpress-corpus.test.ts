import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { RESERVED_SLUGS } from "../../src/core/http/built-in-paths.ts";
import { renderBody } from "../../src/features/posts/render/index.ts";
import { redirectSource } from "../../src/features/redirects/source.ts";
import { findingsIn } from "./wordpress-export.ts";

const corpus = process.env.CORPUS_DIR;
const expectations = corpus ? JSON.parse(readFileSync(join(corpus, "expected.json"), "utf8")) : {};
const exports = Object.entries(expectations).filter(([, { format }]) => format === "wxr");

describe.skipIf(!corpus)("real WordPress exports", () => {
  it.each(exports)("%s is all accounted for", async (name, expected) => {
    const { all, records, found } = await findingsIn(join(corpus, name));
    const skipped = (row) => found("skipped").filter((finding) => finding.row === row).length;
    const terms = (kind) => records("terms").filter((term) => term.kind === kind).length;
    const sources = all.flatMap(({ record }) => record?.source ?? []);

    expect(new Set(sources).size).toBe(sources.length);
    expect(records("posts")).toHaveLength(expected.posts.total + expected.pages.total);
    expect(records("posts").filter(({ stickyUntil }) => stickyUntil)).toHaveLength(expected.sticky);
    expect(records("comments")).toHaveLength(expected.comments.total);
    expect(records("people")).toHaveLength(expected.authors.declared + expected.authors.used_not_declared.length);
    expect(records("media").length + records("files").length + skipped("Media")).toBe(expected.attachments);
    expect(terms("tag")).toBe(expected.tags.declared_or_used);
    // The expected counts leave out categories that are named without a domain.
    if (expected.categories.used > 0) expect(terms("category")).toBe(expected.categories.declared_or_used);
    const links = records("menu")
      .flatMap(({ items, footer, social }) => [...items, ...footer, ...social])
      .flatMap((link) => [link, ...(link.children ?? [])]);
    if (expected.menu_items > 0) expect(links.length + skipped("Menu")).toBe(expected.menu_items);

    const depths = new Map();
    for (const { source, parent } of records("comments")) depths.set(source, parent ? depths.get(parent) + 1 : 1);
    expect(Math.max(...depths.values())).toBe(expected.max_comment_depth);

    for (const [index, post] of records("posts").entries()) {
      const { type, status, has_password, date_gmt, link, slug } = expected.entries[index];
      const isPublished = ["publish", "future"].includes(status) && !has_password;
      expect(post).toMatchObject({ type, status: isPublished ? "published" : "draft" });
      const isTaken = RESERVED_SLUGS.has(slug) || expected.entries.findIndex((entry) => entry.slug === slug) < index;
      if (slug) expect(post.slug).toBe(decodeURIComponent(slug) + (isTaken ? "-2" : ""));
      if (isPublished && date_gmt) expect(post.publishedAt).toBe(`${date_gmt.replace(" ", "T")}Z`);
      if (status === "publish") expect(post.aliases.map(redirectSource)).toContain(redirectSource(link));
      const { html } = await renderBody({ ...post, summary: "" });
      expect(html).not.toMatch(/<!-- wp:|\[\/?caption|\[gallery/);
    }
  });
});
