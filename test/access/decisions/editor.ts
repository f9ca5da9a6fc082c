import { allow, EDITORS, WRITERS } from "../decide.ts";
import { ownOrAny, revising, writing } from "./posts.ts";

export default {
  "POST /admin/posts/autosave": [allow(WRITERS, writing()), allow(EDITORS, writing({ type: "page" }))],
  "POST /admin/posts/:id/autosave": ownOrAny(writing({ formKey: "a" })),
  "POST /admin/posts/:id/save": revising,
  "POST /admin/posts/:id/publishing": ownOrAny(writing()),
};
