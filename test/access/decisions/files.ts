import { anotherFile, fileForm, uploadFile } from "../../support/files.ts";
import { ANYONE, allow, EDITORS, OWNERS, WRITERS } from "../decide.ts";

const file = () => ({ send: fileForm(anotherFile(), "Report.pdf", { record: '{"source":"report.pdf"}' }) });
const othersFile = (site) => uploadFile(site.owner);
const address = (_site, _me, { path }) => ({ "*": path.slice("/-/files/".length) });

async function ownFile(site, me) {
  const stored = await uploadFile(site.owner);
  if (me.id) await site.sql("update files set uploader_id = ? where id = ?", [me.id, stored.id]);
  return stored;
}

const changing = (...parts) => [allow(WRITERS, ownFile, ...parts), allow(EDITORS, othersFile, ...parts)];
const name = { send: { name: "Survey.pdf" } };

export default {
  "GET /-/files/*": allow(ANYONE, othersFile, address),

  "GET /admin/media/files": allow(WRITERS),
  "POST /admin/media/files": allow(WRITERS, file),
  "GET /admin/media/files/:id": allow(WRITERS, othersFile),
  "POST /admin/media/files/:id": changing(name),
  "GET /admin/media/files/:id/delete": changing(),
  "POST /admin/media/files/:id/delete": changing(),

  "GET /api/v1/files": allow(WRITERS),
  "POST /api/v1/files": allow(WRITERS, file),
  "GET /api/v1/files/:id": allow(WRITERS, othersFile),
  "PATCH /api/v1/files/:id": changing(name),
  "DELETE /api/v1/files/:id": changing(),

  "GET /api/v1/import/files": allow(OWNERS, { query: "?source=report.pdf" }),
  "POST /api/v1/import/files": allow(OWNERS, file),
};
