import { inArray } from "drizzle-orm";
import type * as z from "zod";
import { users } from "../../../../drizzle/accounts.ts";
import { media } from "../../../../drizzle/media.ts";
import type { Database } from "../../../core/database/index.ts";
import { originalPath } from "../../../features/media/image.ts";
import { type PostDetails, postDetails } from "../../../features/posts/schemas.ts";
import { imagesAt, peopleNamed } from "../import/lookups.ts";
import { imageName, personName } from "../record-fields.ts";

/** The fields that an autosave would change. As in a post's record, the author and the image go by name. */
export const detailsRecord = postDetails
  .omit({ authorId: true, featuredImageId: true })
  .extend({ author: personName, featuredImage: imageName.nullish() });

type DetailsRecord = z.output<typeof detailsRecord>;

/** Looks up what several autosaves refer to at once, and gives the function that makes the record of each. */
export async function detailsExporter(
  db: Database,
  all: PostDetails[],
): Promise<(details: PostDetails) => DetailsRecord> {
  const authorIds = all.flatMap(({ authorId }) => authorId ?? []);
  const imageIds = all.flatMap(({ featuredImageId }) => featuredImageId ?? []);
  const [authors, images] = await Promise.all([
    authorIds.length > 0
      ? db.select({ id: users.id, username: users.username }).from(users).where(inArray(users.id, authorIds))
      : [],
    imageIds.length > 0 ? db.select().from(media).where(inArray(media.id, imageIds)) : [],
  ]);
  return ({ authorId, featuredImageId, ...rest }) => {
    const image = images.find(({ id }) => id === featuredImageId);
    const author = authors.find(({ id }) => id === authorId)?.username;
    return { ...rest, author, featuredImage: featuredImageId === null ? null : image && originalPath(image) };
  };
}

export async function detailsImporter(
  db: Database,
  all: DetailsRecord[],
): Promise<(record: DetailsRecord) => PostDetails> {
  const personNamed = await peopleNamed(
    db,
    all.map(({ author }) => author),
  );
  const imageAt = await imagesAt(
    db,
    all.map(({ featuredImage }) => featuredImage),
  );
  return ({ author, featuredImage, ...rest }) => ({
    ...rest,
    authorId: personNamed(author),
    featuredImageId: featuredImage === null ? null : imageAt(featuredImage),
  });
}
