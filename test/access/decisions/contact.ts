import { solve } from "../../support/question.ts";
import { ADMINS, ANYONE, allow, unique } from "../decide.ts";

async function letter(site) {
  const { slug } = await site.publish({ type: "page", contactForm: true });
  const answer = solve(await site.get(`/${slug}`));
  return { slug, send: { name: "A reader", email: "reader@example.com", body: unique("Hello "), answer } };
}

async function message(site) {
  const { slug, send } = await letter(site);
  await site.post(`/${slug}/message`, send);
  return (await site.owner.call("GET /messages")).items[0];
}

const spam = { send: { status: "spam" } };

export default {
  "POST /:slug/message": allow(ANYONE, letter),
  "GET /admin/messages": allow(ADMINS),
  "POST /admin/messages/:id": allow(ADMINS, message, spam),
  "GET /admin/messages/:id/delete": allow(ADMINS, message),
  "POST /admin/messages/:id/delete": allow(ADMINS, message),

  "GET /api/v1/messages": allow(ADMINS),
  "PATCH /api/v1/messages/:id": allow(ADMINS, message, spam),
  "DELETE /api/v1/messages/:id": allow(ADMINS, message),
};
