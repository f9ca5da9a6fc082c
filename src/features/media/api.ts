import * as z from "zod";
import type { Media } from "../../../drizzle/media.ts";
import { authorize } from "../../core/access/permissions.ts";
import { endpoint, isoTime } from "../../core/api/endpoint.ts";
import { listOf, paging } from "../../core/api/paging.ts";
import { parseValues } from "../../core/http/form-values.ts";
import { postedValues } from "../../core/http/forms.ts";
import type { Site } from "../../core/site.ts";
import { CONTENT_TYPES } from "./bucket.ts";
import { fitPath, originalPath } from "./image.ts";
import { describeImage, findImage, listImages } from "./library.ts";
import { imageChanges, imageSearch } from "./schemas.ts";
import { postedPicture, uploadImage } from "./upload.ts";
import { listUses, USE_KINDS } from "./uses.ts";
import { variantPaths } from "./variants.ts";

const imageAnswer = z.object({
  id: z.int(),
  url: z.string().describe("The original, without its metadata."),
  path: z.string().describe("The same without the site's address, which is best in a post."),
  thumbnail: z.string().describe("The path of a copy at most 320 pixels wide."),
  name: z.string(),
  type: z.string(),
  width: z.int(),
  height: z.int(),
  bytes: z.int(),
  animated: z.boolean(),
  alt: z.string(),
  caption: z.string(),
  focusX: z.int(),
  focusY: z.int(),
  uploaderId: z.int(),
  createdAt: isoTime,
});

const fullAnswer = imageAnswer.extend({
  variants: z.record(z.string(), z.record(z.string(), z.string())).describe("Paths, by mode and then by size."),
  uses: z.array(z.object({ kind: z.enum(USE_KINDS), label: z.string(), path: z.string().nullable() })),
});

function imageJson(site: Site, image: Media): z.input<typeof imageAnswer> {
  const path = originalPath(image);
  return { ...image, url: site.url + path, path, thumbnail: fitPath(image, 320), type: CONTENT_TYPES[image.extension] };
}

export const mediaEndpoints = [
  endpoint(
    {
      route: "POST /media",
      summary: "Upload an image. The form may also hold alt, caption, focusX and focusY",
      upload: true,
      status: 201,
      answer: imageAnswer,
    },
    async ({ c, app, user }) => {
      // Before the form is read, which may take 20 MB.
      authorize(user, "write own posts");
      const details = parseValues(imageChanges.omit({ name: true }), await postedValues(c));
      return imageJson(await app.site(), await uploadImage(app, user, await postedPicture(c), details));
    },
  ),
  endpoint(
    {
      route: "GET /media",
      summary: "List or search images, newest first",
      query: imageSearch.extend(paging.shape),
      answer: listOf(imageAnswer),
    },
    async ({ app, user, query }) => {
      const [site, list] = await Promise.all([app.site(), listImages(app, user, query.q, query)]);
      return { ...list, items: list.items.map((image) => imageJson(site, image)) };
    },
  ),
  endpoint(
    { route: "GET /media/:id", summary: "Read an image's details, variants and uses", answer: fullAnswer },
    async ({ app, user, id }) => {
      const image = await findImage(app.db, user, id);
      const [site, uses] = await Promise.all([app.site(), listUses(app, user, image)]);
      return { ...imageJson(site, image), variants: variantPaths(image), uses };
    },
  ),
  endpoint(
    { route: "PATCH /media/:id", summary: "Change an image's details", body: imageChanges, answer: imageAnswer },
    async ({ app, user, id, body }) => imageJson(await app.site(), await describeImage(app, user, id, body)),
  ),
];
