import { solve } from "../../support/question.ts";
import { ANYONE, allow, EDITORS, HIDDEN, NOBODY, SIGNED_IN, unique, WRITERS } from "../decide.ts";

const words = () => ({ name: "A reader", email: "reader@example.com", body: unique("Comment ") });
const commentOn = async (visitor, post) => visitor.call(`POST /posts/${post.id}/comments`, words());

const published = (site) => site.publish({ title: unique("Post ") });
const draft = (site) => site.publish({ title: unique("Draft "), status: "draft" });
const approved = async (site) => commentOn(site.owner, await published(site));
const held = async (site) => commentOn(site, await published(site));
const ownComment = async (site, me) => commentOn(me, await published(site));
const onOwnPost = async (site, me) =>
  commentOn(site, await site.publish({ title: unique("Post ") }, WRITERS.includes(me.role) ? me : site.owner));

const saying = () => ({ send: words() });
const answering = async (site, _me, { slug }) => ({ send: { ...words(), answer: solve(await site.get(`/${slug}`)) } });
const approving = (_site, _me, { id }) => ({ send: { action: "approve", ids: [id] } });
const editing = { send: { body: "Edited." } };

const reading = [allow(ANYONE, approved), allow(NOBODY, held, HIDDEN)];
const erasing = allow(EDITORS, held, { send: { email: "reader@example.com" } });
const listingOnlyThoseOnOwnPosts = allow(WRITERS, held, (_site, me, { body }) => ({
  holds: ({ text }) => text.includes(body) === EDITORS.includes(me.role),
}));

export default {
  "POST /comment/on/:id": allow(ANYONE, published, answering),
  "GET /comment/:id": reading,
  "GET /comment/:id/posted": [...reading, allow(SIGNED_IN, ownComment, HIDDEN)],
  "GET /comment/:id/reply": reading,

  "GET /admin/comments": listingOnlyThoseOnOwnPosts,
  "POST /admin/comments/bulk": allow(EDITORS, held, approving),
  "GET /admin/comments/erase": allow(EDITORS),
  "POST /admin/comments/erase": erasing,
  "GET /admin/comments/:id": allow(EDITORS, held),
  "POST /admin/comments/:id": allow(EDITORS, ownComment, editing),
  "POST /admin/comments/:id/moderate": allow(EDITORS, onOwnPost, approving),
  "GET /admin/comments/:id/reply": allow(EDITORS, held),
  "POST /admin/comments/:id/reply": allow(EDITORS, held, saying),
  "GET /admin/comments/:id/delete": allow(EDITORS, held),
  "POST /admin/comments/:id/delete": allow(EDITORS, held),

  "GET /api/v1/posts/:id/comments": [allow(ANYONE, published), allow(NOBODY, draft, HIDDEN)],
  "POST /api/v1/posts/:id/comments": allow(ANYONE, published, saying),
  "GET /api/v1/comments": listingOnlyThoseOnOwnPosts,
  "GET /api/v1/comments/:id": allow(EDITORS, held),
  "PATCH /api/v1/comments/:id": [allow(EDITORS, held, editing), allow(EDITORS, ownComment, editing)],
  "DELETE /api/v1/comments/:id": allow(EDITORS, held),
  "POST /api/v1/comments/bulk": allow(EDITORS, onOwnPost, approving),
  "POST /api/v1/comments/erase": erasing,
};
