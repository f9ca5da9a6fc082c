import { eq, sql } from "drizzle-orm";
import { type User, users } from "../../../drizzle/accounts.ts";
import { postTerms } from "../../../drizzle/terms.ts";
import type { Database } from "../../core/database/index.ts";
import { imageAt, type ShownImage } from "../media/references.ts";
import type { Article } from "./article.ts";
import { type Card, cardsOf } from "./cards.ts";

export const RELATED_POSTS = 3;
/** These two bound the rows that are read, however large a tag is. */
const TERMS_COMPARED = 8;
export const POSTS_A_TERM = 30;

/** What a theme may show under a post. */
export interface Surroundings {
  profile?: Pick<User, "bio" | "website"> & { avatar: ShownImage | null };
  related?: Card[];
}

export const comparedTerms = (post: Article): number[] =>
  post.terms
    .map(({ id }) => id)
    .sort((a, b) => a - b)
    .slice(0, TERMS_COMPARED);

export function closestFirst(post: Article, cards: Card[]): Card[] {
  const shared = (card: Card): number => card.terms.filter(({ id }) => post.terms.some((own) => own.id === id)).length;
  return cards.sort((a, b) => shared(b) - shared(a) || (b.publishedAt ?? 0) - (a.publishedAt ?? 0) || b.id - a.id);
}

/** Of the newest posts under each of this one's terms, those that share the most terms with it. */
async function relatedPosts(db: Database, post: Article, now: number): Promise<Card[]> {
  const { postId, termId, publishedAt } = postTerms;
  const candidates = comparedTerms(post).map(
    (id) => sql`(select ${postId} as id, ${publishedAt} as at from ${postTerms} force index (post_terms_dated)
      where ${termId} = ${id} and ${publishedAt} <= ${now} and ${postId} <> ${post.id}
      order by ${publishedAt} desc, ${postId} desc limit ${POSTS_A_TERM})`,
  );
  if (candidates.length === 0) return [];
  const picked = sql`(select id as picked_id from (${sql.join(candidates, sql` union all `)}) as candidates
    group by id order by count(*) desc, max(at) desc, id desc limit ${RELATED_POSTS}) as picked`;
  return closestFirst(post, await cardsOf(db, picked));
}

async function profileOf(db: Database, userId: number): Promise<Surroundings["profile"]> {
  const [profile] = await db
    .select({ bio: users.bio, website: users.website, avatar: imageAt(users.avatarId) })
    .from(users)
    .where(eq(users.id, userId));
  return profile;
}

export async function surroundingsOf(
  db: Database,
  post: Article,
  now: number,
  wanted: Record<keyof Surroundings, boolean>,
): Promise<Surroundings> {
  const [profile, related] = await Promise.all([
    wanted.profile ? profileOf(db, post.author.id) : undefined,
    wanted.related ? relatedPosts(db, post, now) : undefined,
  ]);
  return { profile, related };
}
