import { ANYONE, allow, EDITORS, HIDDEN, SIGNED_IN, unique, WRITERS } from "../decide.ts";

async function colleague(site) {
  return { authorId: (await site.person("author", unique("writer"))).id };
}

async function othersDraft(site) {
  return site.publish({ title: unique("Draft "), status: "draft", ...(await colleague(site)) });
}

/** A member's post is one from before they were demoted. */
async function ownDraft(site, me) {
  if (WRITERS.includes(me.role)) return site.publish({ title: unique("Draft "), status: "draft" }, me);
  const post = await othersDraft(site);
  if (me.id) await site.sql("update posts set author_id = ? where id = ?", [me.id, post.id]);
  return post;
}

const published = (site) => site.publish();
export const ownOrAny = (...parts) => [allow(WRITERS, ownDraft, ...parts), allow(EDITORS, othersDraft, ...parts)];
export const writing = (fields) => ({ send: { title: "A title", body: "Text.", version: 1, ...fields } });
const inOthersName = (_site, _me, { authorId }) => writing({ authorId });
const bulk = (_site, _me, { id }) => ({ send: { action: "publish", ids: [id] } });

const listingOnlyOwnDrafts = allow(WRITERS, othersDraft, (_site, me, { title }) => ({
  query: "?status=draft",
  holds: ({ text }) => text.includes(title) === EDITORS.includes(me.role),
}));

async function othersTrash(site) {
  const { id } = await othersDraft(site);
  await site.owner.call(`DELETE /posts/${id}`);
  return { id };
}

const emptyingOnlyOwnTrash = allow(WRITERS, othersTrash, (site, me, { id }) => ({
  holds: async () =>
    (await site.sql("select id from posts where id = ?", [id])).length === (EDITORS.includes(me.role) ? 0 : 1),
}));

const creating = [
  allow(WRITERS, writing()),
  allow(EDITORS, writing({ type: "page" })),
  allow(EDITORS, colleague, inOthersName),
];
export const revising = [
  ...ownOrAny(writing()),
  allow(EDITORS, ownDraft, writing({ type: "page" })),
  allow(EDITORS, ownDraft, colleague, inOthersName),
];

async function withRevision(site, _me, { id }) {
  await site.revise({ id }, { body: "" });
  const [{ id: revision }] = (await site.owner.call(`GET /posts/${id}/revisions`)).items;
  return { revision, revisionId: revision };
}

export default {
  "GET /admin/posts/:id/revisions": ownOrAny(),
  "GET /admin/posts/:id/revisions/:revision": ownOrAny(withRevision),
  "POST /admin/posts/:id/revisions/:revision/restore": ownOrAny(withRevision),
  "POST /admin/posts/:id/autosaves/:revision/discard": ownOrAny({ revision: 1 }),
  "PUT /api/v1/posts/:id/autosave": ownOrAny(writing({ tab: "a" })),
  "GET /api/v1/posts/:id/revisions": ownOrAny(),
  "GET /api/v1/posts/:id/revisions/:revisionId": ownOrAny(withRevision),
  "POST /api/v1/posts/:id/revisions/:revisionId/restore": ownOrAny(withRevision),

  "POST /admin/posts/preview": allow(WRITERS, writing()),
  "GET /admin/posts/:id/share": ownOrAny(),
  "GET /preview/:token": allow(ANYONE, othersDraft, async (site, _me, { id }) => ({
    token: (await site.owner.call(`POST /posts/${id}/preview-link`)).url.split("/").at(-1),
  })),
  "POST /api/v1/render": allow(WRITERS, writing()),
  "POST /api/v1/posts/:id/preview-link": ownOrAny(),

  "GET /admin": allow(SIGNED_IN),
  "GET /admin/posts": listingOnlyOwnDrafts,
  "GET /admin/pages": allow(EDITORS),
  "GET /admin/posts/new": [allow(WRITERS), allow(EDITORS, { query: "?type=page" })],
  "POST /admin/posts": creating,
  "GET /admin/posts/:id": ownOrAny(),
  "POST /admin/posts/:id": revising,
  "GET /admin/posts/:id/delete": ownOrAny(),
  "POST /admin/posts/:id/delete": ownOrAny(),
  "POST /admin/posts/bulk": ownOrAny(bulk),
  "GET /admin/posts/trash": allow(WRITERS),
  "POST /admin/posts/trash": emptyingOnlyOwnTrash,

  "GET /api/v1/posts": [allow(ANYONE), listingOnlyOwnDrafts],
  "POST /api/v1/posts": creating,
  "GET /api/v1/posts/:id": [allow(ANYONE, published), ...ownOrAny(HIDDEN)],
  "PATCH /api/v1/posts/:id": revising,
  "DELETE /api/v1/posts/:id": ownOrAny(),
  "POST /api/v1/posts/bulk": ownOrAny(bulk),
  "DELETE /api/v1/trash": emptyingOnlyOwnTrash,
};
