import { KINDS } from "../../../src/app/transfer/catalog.ts";
import { allow, OWNERS } from "../decide.ts";

const BATCHED = KINDS.filter((kind) => kind !== "media" && kind !== "files");

function image() {
  const send = new FormData();
  send.set("record", JSON.stringify({ source: "dot.gif" }));
  send.set(
    "file",
    new File([Uint8Array.fromBase64("R0lGODlhAQABAIAAAAAAAP///yH5BAEAAAAALAAAAAABAAEAAAIBRAA7")], "dot.gif"),
  );
  return { send };
}

export default {
  ...Object.fromEntries(BATCHED.map((kind) => [`POST /api/v1/import/${kind}`, allow(OWNERS, { send: { items: [] } })])),
  "GET /api/v1/import/media": allow(OWNERS, { query: "?source=cat.jpg" }),
  "POST /api/v1/import/media": allow(OWNERS, image),
  "POST /api/v1/import/downloads": allow(OWNERS, { send: { site: [], items: [] } }),
  "GET /api/v1/import/downloads": allow(OWNERS),
  "POST /api/v1/import/downloads/retry": allow(OWNERS),
  "DELETE /api/v1/import/downloads": allow(OWNERS),
  "GET /api/v1/export": allow(OWNERS, { query: "?kind=people" }),
  "GET /admin/transfer": allow(OWNERS),
  "POST /admin/transfer": allow(OWNERS),
  "GET /admin/transfer/downloads": allow(OWNERS),
  "POST /admin/transfer/downloads/retry": allow(OWNERS),
  "POST /admin/transfer/downloads/clear": allow(OWNERS),
};
