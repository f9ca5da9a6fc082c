import { allow, OWNERS, unique } from "../decide.ts";

const batch = () => ({ send: { items: [{ source: unique("old-"), title: "Imported", body: "Text." }] } });

export default {
  "POST /api/v1/import/posts": allow(OWNERS, batch),
};
