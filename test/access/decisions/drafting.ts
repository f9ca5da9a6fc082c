import { allow, WRITERS } from "../decide.ts";
import { ownOrAny } from "./posts.ts";

export default {
  "GET /admin/posts/:id/edits": ownOrAny(),
  "POST /admin/posts/:id/edits/discard": ownOrAny(),
  "POST /admin/posts/:id/duplicate": ownOrAny(),

  "GET /api/v1/posts/:id/edits": ownOrAny(),
  "DELETE /api/v1/posts/:id/edits": ownOrAny(),
  "POST /api/v1/posts/:id/duplicate": ownOrAny(),
  "GET /api/v1/posts/suggestions": allow(WRITERS),
  "GET /api/v1/tags/suggestions": allow(WRITERS),
};
