import type { Revision } from "../../../../drizzle/revisions.ts";
import type { Change } from "../../../core/change.ts";
import { editsIn, newTerms } from "../edits.ts";
import type { FullPost } from "../queries.ts";
import type { PostDetails } from "../schemas.ts";

/** The fields other than its words in which an autosave differs from the post. */
export const changedDetails = ({ details }: Pick<Revision, "details">): PostDetails => JSON.parse(details ?? "{}");

export const detailsColumn = (details: PostDetails): Revision["details"] =>
  JSON.stringify(details) === "{}" ? null : JSON.stringify(details);

/** An autosave keeps only what it changes, so that opening it later undoes nobody's change of another field. */
export function differingDetails(post: FullPost, details: PostDetails, change: Change): PostDetails {
  const { version } = post;
  const { slug, tags, categories } = details;
  const differs: Record<string, unknown> = {
    ...editsIn(post, { ...details, version }, change),
    slug: slug === post.slug ? undefined : slug,
    tags: newTerms(post, { tags, version }),
    categories: newTerms(post, { categories, version }),
  };
  return Object.fromEntries(Object.entries(details).filter(([name]) => differs[name] !== undefined));
}
