import { ADMINS, ANYONE, allow, EDITORS, WRITERS } from "../decide.ts";

const othersPost = (site) => site.publish();
const ownPost = (site, me) => site.publish({}, WRITERS.includes(me.role) ? me : site.owner);
const asQuery = (_site, _me, { id }) => ({ query: `?postId=${id}` });

const siteOrPost = [allow(WRITERS), allow(WRITERS, ownPost, asQuery), allow(EDITORS, othersPost, asQuery)];

export default {
  "POST /-/view": allow(ANYONE, { json: { path: "/" } }),

  "GET /admin/stats": allow(WRITERS),
  "GET /admin/stats/posts/:id": [allow(WRITERS, ownPost), allow(EDITORS, othersPost)],
  "POST /admin/stats/on": allow(ADMINS),
  "POST /admin/stats/off": allow(ADMINS),
  "GET /admin/stats/delete": allow(ADMINS),
  "POST /admin/stats/delete": allow(ADMINS),

  "GET /api/v1/stats": siteOrPost,
  "GET /api/v1/stats/csv": siteOrPost,
  "DELETE /api/v1/stats": allow(ADMINS),
};
