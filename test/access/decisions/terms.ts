import { ANYONE, allow, EDITORS, unique } from "../decide.ts";

const named = () => ({ send: { name: unique("Name ") } });

function decisionsFor(plural) {
  const term = (site) => site.owner.call(`POST /${plural}`, named().send);
  const intoAnother = async (site) => ({ send: { into: (await term(site)).name } });
  return {
    [`GET /admin/terms/${plural}`]: allow(EDITORS),
    [`GET /admin/terms/${plural}/new`]: allow(EDITORS),
    [`POST /admin/terms/${plural}/new`]: allow(EDITORS, named),
    [`GET /admin/terms/${plural}/:id`]: allow(EDITORS, term),
    [`POST /admin/terms/${plural}/:id`]: allow(EDITORS, term, named),
    [`GET /admin/terms/${plural}/:id/merge`]: allow(EDITORS, term),
    [`POST /admin/terms/${plural}/:id/merge`]: allow(EDITORS, term, intoAnother),
    [`GET /admin/terms/${plural}/:id/delete`]: allow(EDITORS, term),
    [`POST /admin/terms/${plural}/:id/delete`]: allow(EDITORS, term),

    [`GET /api/v1/${plural}`]: allow(ANYONE),
    [`POST /api/v1/${plural}`]: allow(EDITORS, named),
    [`PATCH /api/v1/${plural}/:id`]: allow(EDITORS, term, named),
    [`POST /api/v1/${plural}/:id/merge`]: allow(EDITORS, term, intoAnother),
    [`DELETE /api/v1/${plural}/:id`]: allow(EDITORS, term),
  };
}

export default { "GET /admin/terms": allow(EDITORS), ...decisionsFor("categories"), ...decisionsFor("tags") };
