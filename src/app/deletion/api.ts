import * as z from "zod";
import { endpoint } from "../../core/api/endpoint.ts";
import { removalRequest } from "../../features/accounts/people/schemas.ts";
import { passwordProof } from "../../features/accounts/schemas.ts";
import { erasureRequest } from "../../features/comments/schemas.ts";
import { imageRemoval } from "../../features/media/schemas.ts";
import { eraseByEmail } from "./erase.ts";
import { deleteFile } from "./file.ts";
import { deleteImage } from "./image.ts";
import { deleteOwnAccount, deletePerson } from "./person.ts";
import { emptyTrash } from "./trash.ts";

export const deletionEndpoints = [
  endpoint(
    { route: "DELETE /trash", summary: "Empty the trash, for good", answer: z.object({ removed: z.int() }) },
    async ({ app, user }) => ({ removed: await emptyTrash(app, user) }),
  ),
  endpoint(
    { route: "DELETE /media/:id", summary: "Delete an image and its variants; 409 if in use", query: imageRemoval },
    ({ app, user, id, query }) => deleteImage(app, user, id, query.force),
  ),
  endpoint(
    { route: "DELETE /files/:id", summary: "Delete a file; 409 if in use", query: imageRemoval },
    ({ app, user, id, query }) => deleteFile(app, user, id, query.force),
  ),
  endpoint(
    {
      route: "POST /comments/erase",
      summary: "Delete the comments, contact messages and subscription of one email address",
      body: erasureRequest,
      answer: z.object({
        comments: z.int(),
        messages: z.int(),
        subscribers: z.int().optional().describe("Told only to admins and owners."),
      }),
    },
    ({ app, user, body }) => eraseByEmail(app, user, body.email),
  ),
  endpoint({ route: "DELETE /me", summary: "Delete your account", body: passwordProof }, ({ app, user, body }) =>
    deleteOwnAccount(app, user, body.currentPassword),
  ),
  endpoint(
    { route: "DELETE /users/:id", summary: "Delete a person, and hand their posts over", query: removalRequest },
    ({ app, user, id, query }) => deletePerson(app, user, id, query.heirId),
  ),
];
