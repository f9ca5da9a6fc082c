import { useMailServer } from "../../features/newsletter/support.ts";
import { ADMINS, allow, EDITORS } from "../decide.ts";

async function post(site) {
  await useMailServer(site);
  return site.publish();
}

const newsletter = (status) => async (site) => {
  const { id } = await site.publish();
  await site.sql("insert into newsletters (post_id, status) values (?, ?)", [id, status]);
  return { id };
};
const [sending, paused] = [newsletter("sending"), newsletter("paused")];
const test = { send: { email: "test@example.com" } };

export default {
  "GET /admin/newsletters": allow(EDITORS),
  "POST /admin/newsletters": allow(ADMINS, { send: { newsletterRate: "60" } }),
  "GET /admin/posts/:id/newsletter": allow(EDITORS, paused),
  "GET /admin/posts/:id/newsletter/preview": allow(EDITORS, paused),
  "POST /admin/posts/:id/newsletter/test": allow(EDITORS, post, test),
  "GET /admin/posts/:id/newsletter/send": allow(EDITORS, paused),
  "POST /admin/posts/:id/newsletter/send": allow(EDITORS, post),
  "POST /admin/posts/:id/newsletter/pause": allow(EDITORS, sending),
  "POST /admin/posts/:id/newsletter/resume": allow(EDITORS, paused),
  "GET /admin/posts/:id/newsletter/cancel": allow(EDITORS, paused),
  "POST /admin/posts/:id/newsletter/cancel": allow(EDITORS, paused),

  "GET /api/v1/newsletters": allow(EDITORS),
  "POST /api/v1/posts/:id/newsletter": allow(EDITORS, post),
  "GET /api/v1/posts/:id/newsletter": allow(EDITORS, paused),
  "GET /api/v1/posts/:id/newsletter/failures": allow(ADMINS, paused),
  "GET /api/v1/posts/:id/newsletter/preview": allow(EDITORS, paused),
  "POST /api/v1/posts/:id/newsletter/test": allow(EDITORS, post, test),
  "POST /api/v1/posts/:id/newsletter/pause": allow(EDITORS, sending),
  "POST /api/v1/posts/:id/newsletter/resume": allow(EDITORS, paused),
  "POST /api/v1/posts/:id/newsletter/cancel": allow(EDITORS, paused),
};
