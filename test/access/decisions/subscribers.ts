import { upload } from "../../features/subscribers/support.ts";
import { solve } from "../../support/question.ts";
import { ADMINS, ANYONE, allow, EDITORS, unique } from "../decide.ts";

const address = () => ({ email: `${unique("subscriber")}@example.com` });
const adding = () => ({ send: address() });
const importing = () => ({ send: upload(address().email) });
const subscriber = (site) => site.owner.call("POST /subscribers", address());
const choosing = (_site, _me, { id }) => ({ send: { action: "unsubscribe", ids: [id], confirmed: "true" } });
const asking = async (site) => ({ send: { ...address(), answer: solve(await site.get("/-/subscribe")) } });

/** Someone of that status, whose two links have the same token. */
const holder = (status) => async (site) => {
  const token = crypto.randomUUID().replaceAll("-", "");
  const { email } = address();
  await site.owner.call("POST /import/subscribers", { items: [{ source: email, email, status, token }] });
  await site.sql("update subscribers set confirmation = token where email = ?", [email]);
  return { token };
};

export default {
  "GET /-/subscribe": allow(ANYONE),
  "POST /-/subscribe": allow(ANYONE, asking),
  "GET /-/subscribe/confirm/:token": allow(ANYONE, holder("pending")),
  "POST /-/subscribe/confirm/:token": allow(ANYONE, holder("pending")),
  "GET /-/unsubscribe/:token": allow(ANYONE, holder("active")),
  "POST /-/unsubscribe/:token": allow(ANYONE, holder("active")),
  "POST /-/unsubscribe/:token/undo": allow(ANYONE, holder("unsubscribed")),

  "GET /admin/subscribers": allow(ADMINS, subscriber),
  "GET /admin/subscribers/new": allow(ADMINS),
  "POST /admin/subscribers/new": allow(ADMINS, adding),
  "POST /admin/subscribers/bulk": allow(ADMINS, subscriber, choosing),
  "GET /admin/subscribers/import": allow(ADMINS),
  "POST /admin/subscribers/import": allow(ADMINS, importing),

  "GET /api/v1/subscribers": allow(ADMINS),
  "GET /api/v1/subscribers/count": allow(EDITORS),
  "POST /api/v1/subscribers": allow(ADMINS, adding),
  "GET /api/v1/subscribers/:id": allow(ADMINS, subscriber),
  "DELETE /api/v1/subscribers/:id": allow(ADMINS, subscriber),
  "POST /api/v1/subscribers/bulk": allow(ADMINS, subscriber, choosing),
  "POST /api/v1/subscribers/import": allow(ADMINS, importing),
  "GET /api/v1/subscribers/export": allow(ADMINS),
};
