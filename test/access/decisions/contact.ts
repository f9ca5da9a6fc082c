import { ADMINS, ANYONE, allow, unique } from "../decide.ts";

const contactPage = (site) => site.publish({ type: "page", contactForm: true });
const letter = () => ({ send: { name: "A reader", email: "reader@example.com", body: unique("Hello ") } });
const spam = { send: { status: "spam" } };

async function message(site) {
  await site.call("POST /messages", letter().send);
  return (await site.owner.call("GET /messages")).items[0];
}

export default {
  "POST /:slug/message": allow(ANYONE, contactPage, letter),
  "GET /admin/messages": allow(ADMINS),
  "POST /admin/messages/:id": allow(ADMINS, message, spam),
  "GET /admin/messages/:id/delete": allow(ADMINS, message),
  "POST /admin/messages/:id/delete": allow(ADMINS, message),

  "POST /api/v1/messages": allow(ANYONE, letter),
  "GET /api/v1/messages": allow(ADMINS),
  "PATCH /api/v1/messages/:id": allow(ADMINS, message, spam),
  "DELETE /api/v1/messages/:id": allow(ADMINS, message),
};
