import { ADMINS, allow, OWNERS, unique } from "../decide.ts";

const anAuthor = async (site) => ({ id: (await site.person("author", unique("author"))).id });
const anOwner = async (site) => ({ id: (await site.person("owner", unique("owner"))).id });
const ownersOnlyByOwners = (...parts) => [allow(ADMINS, anAuthor, ...parts), allow(OWNERS, anOwner, ...parts)];

const as = (role) => ({ send: { role } });
const oneself = (site, me) => ({ id: me.id ?? site.owner.id });
const changing = [
  ...ownersOnlyByOwners(as("editor")),
  allow(OWNERS, anOwner, { send: { suspended: true } }),
  allow(OWNERS, anAuthor, as("owner")),
  allow(OWNERS, oneself, as("owner")),
];

const newcomer = (role) => () => {
  const username = unique("new");
  return { send: { username, name: "New", email: `${username}@example.com`, role } };
};
const inviting = [allow(ADMINS, as("admin")), allow(OWNERS, as("owner"))];
const invitation = (role) => (site) => site.owner.call("POST /invitations", { role });
const withdrawing = [allow(ADMINS, invitation("admin")), allow(OWNERS, invitation("owner"))];

export default {
  "GET /admin/people": allow(ADMINS),
  "GET /admin/people/:id": allow(ADMINS, anAuthor),
  "POST /admin/people/:id": changing,
  "POST /admin/people/:id/reset-link": ownersOnlyByOwners(),
  "GET /admin/people/:id/delete": ownersOnlyByOwners(),
  "POST /admin/people/:id/delete": ownersOnlyByOwners(),
  "GET /admin/invitations": allow(ADMINS),
  "POST /admin/invitations": inviting,
  "POST /admin/invitations/:id/withdraw": withdrawing,
  "GET /admin/audit": allow(ADMINS),

  "GET /api/v1/users": allow(ADMINS),
  "POST /api/v1/users": [allow(ADMINS, newcomer("admin")), allow(OWNERS, newcomer("owner"))],
  "GET /api/v1/users/:id": [allow(ADMINS, anOwner), allow(ADMINS, oneself)],
  "PATCH /api/v1/users/:id": changing,
  "POST /api/v1/users/:id/reset-link": ownersOnlyByOwners(),
  "DELETE /api/v1/users/:id": ownersOnlyByOwners(),
  "GET /api/v1/invitations": allow(ADMINS),
  "POST /api/v1/invitations": inviting,
  "DELETE /api/v1/invitations/:id": withdrawing,
  "GET /api/v1/audit": allow(ADMINS),
};
