import type { JSX } from "hono/jsx/jsx-runtime";
import { type Actor, may } from "../../core/access/permissions.ts";
import type { Site } from "../../core/site.ts";

/** The step after setup. The dashboard shows it for as long as the site has no more than its welcome post. */
export function ImportOffer({ site, user }: { site: Site; user: Actor }): JSX.Element | null {
  if (site.postCount > 1 || !may(user, "move the site")) return null;
  return (
    <div class="import-offer">
      <p>
        <strong>Have a blog already?</strong> Bring it from WordPress, Ghost, Substack, Medium, Blogger or a folder of
        Markdown, or restore a backup.
      </p>
      <a class="button" href="/admin/transfer">
        Bring it in
      </a>
    </div>
  );
}
