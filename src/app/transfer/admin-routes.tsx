import { Hono } from "hono";
import { authorize, type SignedIn } from "../../core/access/permissions.ts";
import { type AdminContext, adminPage } from "../../core/admin/page.tsx";
import { PageHeading, ShownOnce } from "../../core/admin/parts.tsx";
import { Submit } from "../../core/ui/form.tsx";
import { createToken } from "../../features/accounts/api-tokens.ts";

const TOKEN_DAYS = 1;

async function transferPage(c: AdminContext, token?: string): Promise<Response> {
  const { url } = await c.env.app.site();
  const command = (words: string): string =>
    `FLYLEAF_TOKEN=${token ?? "your-token"} \\\n  npx flyleaf ${words} --site ${url}`;
  return adminPage(
    c,
    { title: "Import and export" },
    <div class="narrow">
      <PageHeading title="Import and export" />
      <p>
        Both are commands that run on your computer, so a blog of any size goes through. They need a token for this
        site.
      </p>
      {token ? (
        <ShownOnce label="Your token" value={token} note="It lasts for a day, and can do whatever you can." />
      ) : (
        <form method="post" action="/admin/transfer">
          <Submit>Make a token</Submit>
        </form>
      )}
      <h2>Bring a blog in</h2>
      <p>
        Give a WordPress export (.xml), a Ghost export (.json), a Jekyll or Hugo folder, or a Flyleaf export (.zip). Old
        addresses keep working, and private posts arrive as drafts.
      </p>
      <pre class="command">{command("import my-blog.xml")}</pre>
      <p>
        Add <code>--dry-run</code> to see the report without changing anything. If it is interrupted, run it again:
        nothing is added twice.
      </p>
      <h2>Take everything out</h2>
      <p>
        One zip holds the posts, comments, people, images, files and settings. Import it into a new site to restore it.
      </p>
      <pre class="command">{command("export backup.zip")}</pre>
      <p>
        Add <code>--passwords</code> so that people can log in to the restored site as they do here. For backups on a
        schedule, <a href="/account/tokens">make a token that lasts</a>.
      </p>
    </div>,
  );
}

export const transferRoutes = new Hono<SignedIn>()
  .use((c, next) => {
    authorize(c.var.user, "move the site");
    return next();
  })
  .get("/", (c) => transferPage(c))
  .post("/", async (c) => {
    const { token } = await createToken(c.env.app, c.var.user, { name: "Import and export", days: TOKEN_DAYS });
    return transferPage(c, token);
  });
