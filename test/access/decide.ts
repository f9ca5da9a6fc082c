/**
 * Each file in decisions/ exports one feature's routes, as the route table names them but without their `{patterns}`:
 *
 *   const othersPost = (site) => site.publish();
 *   const ownPost = (site, me) => ...;
 *   export default {
 *     "GET /admin/posts": allow(WRITERS),
 *     "POST /api/v1/posts": allow(WRITERS, { send: { title: "Hello" } }),
 *     "DELETE /api/v1/posts/:id": [allow(WRITERS, ownPost), allow(EDITORS, othersPost)],
 *   };
 *
 * Whoever is not allowed must be refused. After the roles come objects, or functions `(site, me, soFar)` that make
 * them. They are merged: a field fills the `:parameter` of its name, and these mean more:
 *
 *   send     the form or the JSON, which must be valid       query    as in "?status=draft"
 *   refusal  the status of a refusal, if not 401 or 403      sender   who sends it in place of `me`
 *   json     the JSON for a route outside the API
 *   holds    `(answer) => boolean`, what must be true after an allowed request
 *
 * What a function of `site` alone makes is shared, until an allowed request may have changed it.
 */
export const allow = (roles, ...parts) => ({ roles, parts });

export const NOBODY = [];
export const OWNERS = ["owner"];
export const ADMINS = [...OWNERS, "admin"];
export const EDITORS = [...ADMINS, "editor"];
export const WRITERS = [...EDITORS, "author"];
export const SIGNED_IN = [...WRITERS, "member"];
export const ANYONE = [...SIGNED_IN, "stranger"];

/** For what must not even be seen to exist. */
export const HIDDEN = { refusal: 404 };

let count = 0;
export const unique = (word) => `${word}${++count}`;
