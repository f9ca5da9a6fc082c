import { eq } from "drizzle-orm";
import { terms } from "../../../drizzle/terms.ts";
import { authorize, may } from "../../accounts/permissions.ts";
import { type AdminContext, adminPage } from "../../admin/page.tsx";
import { listWriters } from "../../people/people.ts";
import type { Form } from "../../ui/form.tsx";
import type { FullPost } from "../queries.ts";
import { StaleSave } from "../revise.ts";
import { Editor } from "./editor.tsx";
import { listPath } from "./labels.ts";

const MAX_CHOICES = 500;

export async function editorPage(c: AdminContext, typed: Form, post?: FullPost): Promise<Response> {
  const { app } = c.env;
  const { user } = c.var;
  const type = typed.values.type === "page" ? "page" : "post";
  authorize(user, type === "page" && !post ? "edit all content" : "write own posts");

  const [site, categories, writers] = await Promise.all([
    app.site(),
    app.db
      .select({ name: terms.name })
      .from(terms)
      .where(eq(terms.kind, "category"))
      .orderBy(terms.name)
      .limit(MAX_CHOICES),
    may(user, "edit all content") ? listWriters(app.db, post?.authorId) : [],
  ]);

  const conflict = typed.refusal instanceof StaleSave;
  // Having seen both texts, the writer may save over the other one.
  const form = conflict ? { ...typed, values: { ...typed.values, version: String(post?.version) } } : typed;
  const choices = { categories: categories.map(({ name }) => name), writers, liftEdits: site.settings.liftEdits };
  return adminPage(
    c,
    { title: post?.title ?? `New ${type}`, form, section: listPath(type) },
    <Editor form={form} post={post} choices={choices} now={app.clock.now()} conflict={conflict} />,
  );
}
