import { and, eq, type SQL, sql } from "drizzle-orm";
import { users } from "../../drizzle/accounts.ts";
import { posts } from "../../drizzle/posts.ts";
import { COMMENTS_A_PAGE, type ShownComment, threadPage } from "../comments/thread.ts";
import type { ConnectedDatabase } from "../platform/database/index.ts";
import { prepared, type Slot, type Slots } from "../platform/database/prepared.ts";
import { relatedRow } from "../platform/database/sql.ts";
import { byline, type FullPost, featuredImage, termsOfPost } from "./queries.ts";
import { published, visible } from "./sources.ts";

const {
  id,
  type,
  slug,
  title,
  summary,
  html,
  excerpt,
  wordCount,
  contactForm,
  commentsOpen,
  commentCount,
  publishedAt,
  liftedAt,
  updatedAt,
} = posts;
const articleColumns = {
  id,
  type,
  slug,
  title,
  summary,
  html,
  excerpt,
  wordCount,
  contactForm,
  commentCount,
  publishedAt,
  liftedAt,
  updatedAt,
  commentsOpen,
  author: byline,
  terms: termsOfPost,
  image: featuredImage,
};

type Neighbour = { slug: string; title: string } | null;

/** A post as its own page shows it. */
export type Article = Pick<FullPost, keyof typeof articleColumns> & {
  older?: Neighbour;
  newer?: Neighbour;
  comments: ShownComment[];
};

/** The post's own values are looked up anew: compared with the outer row, the index would be scanned, not searched. */
function neighbour(side: "older" | "newer", wanted: Slot<string>, now: Slot<number>): SQL<Neighbour> {
  const own = (column: SQL | typeof id | typeof publishedAt): SQL =>
    sql`(select ${column} from ${posts} where ${slug} = ${wanted})`;
  const [beyond, direction] = side === "older" ? [sql`<`, sql`desc`] : [sql`>`, sql`asc`];
  return relatedRow(
    { slug, title },
    sql`from ${posts} force index (posts_dated) where ${published("post")} and ${publishedAt} <= ${now}
      and ${publishedAt} ${beyond}= ${own(publishedAt)} and (${publishedAt} ${beyond} ${own(publishedAt)} or ${id} ${beyond} ${own(id)})
      order by ${publishedAt} ${direction}, ${id} ${direction}`,
  );
}

const selectArticle = prepared((db, { wanted, now, skipped }: Slots<"wanted" | "now" | "skipped">) =>
  db
    .select({
      ...articleColumns,
      comments: threadPage(sql`(select ${id} from ${posts} where ${slug} = ${wanted})`, skipped),
      older: neighbour("older", wanted, now),
      newer: neighbour("newer", wanted, now),
    })
    .from(posts)
    .innerJoin(users, eq(users.id, posts.authorId))
    .where(and(eq(slug, wanted), visible(now))),
);

/** Everything on a post's page, in one statement. */
export async function findArticle(
  db: ConnectedDatabase,
  wanted: string,
  now: number,
  commentPage = 1,
): Promise<Article | undefined> {
  const [article] = await selectArticle(db, { wanted, now, skipped: (commentPage - 1) * COMMENTS_A_PAGE });
  return article;
}
