import { Hono } from "hono";
import type { Post } from "../../../../drizzle/posts.ts";
import { authorize, may, mayEdit, type SignedIn } from "../../../core/access/permissions.ts";
import { type AdminContext, adminPage } from "../../../core/admin/page.tsx";
import { pageNumber, pageWindow } from "../../../core/api/paging.ts";
import { seeOther } from "../../../core/http/flash.ts";
import { parseValues } from "../../../core/http/form-values.ts";
import { postedValues, submit } from "../../../core/http/forms.ts";
import { editPath, ID, idOf, localPath } from "../../../core/http/paths.ts";
import { capitalised, counted } from "../../../core/text/words.ts";
import type { Form } from "../../../core/ui/form.tsx";
import { duplicatePost } from "../duplicate.ts";
import { listPostRows } from "../listing.ts";
import { bulkRequest, postFilter } from "../schemas.ts";
import { changeStatus } from "../status.ts";
import { PostList } from "./list.tsx";
import { viewsOf } from "./list-views.ts";

const listQuery = postFilter.extend(pageNumber.shape);
const DONE = { publish: "published", unpublish: "unpublished", trash: "moved to the trash", restore: "restored" };

async function listPage(c: AdminContext, type: Post["type"], form?: Form): Promise<Response> {
  const { app } = c.env;
  const { user } = c.var;
  authorize(user, type === "page" ? "edit all content" : "write own posts");
  const query = parseValues(listQuery, c.req.query());
  const author = may(user, "edit all content") || query.status !== "published" ? query.author : user.username;
  const filter = { ...query, type, author, status: query.status ?? "any" };
  const [site, list] = await Promise.all([app.site(), listPostRows(app, user, filter, pageWindow(filter.page))]);
  const own = list.items.filter((post) => mayEdit(user, post.author.id)).map(({ id }) => id);
  const views = site.settings.statistics ? await viewsOf(app.db, own) : undefined;
  return adminPage(
    c,
    { title: `${capitalised(type)}s`, form },
    <PostList site={site} user={user} filter={filter} list={list} views={views} now={app.clock.now()} />,
  );
}

export const postListRoutes = new Hono<SignedIn>()
  .get("/posts", (c) => listPage(c, "post"))
  .get("/pages", (c) => listPage(c, "page"))
  .post(`/posts/:id${ID}/duplicate`, async (c) => {
    const copy = await duplicatePost(c.env.app, c.var.user, idOf(c), (await postedValues(c)).formKey);
    return seeOther(c, editPath(copy), "This is the copy. It is a draft.");
  })
  .post("/posts/bulk", (c) =>
    submit(
      c,
      async (values) => {
        const request = parseValues(bulkRequest, { ids: "", ...values });
        const changed = await changeStatus(c.env.app, c.var.user, request);
        return seeOther(
          c,
          localPath(values.back) ?? "/admin/posts",
          `${counted(changed, "item")} ${DONE[request.action]}.`,
        );
      },
      (form) => listPage(c, form.values.back?.startsWith("/admin/pages") ? "page" : "post", form),
    ),
  );
