// The local entry point, copied beside the built Worker. Wrangler's proxy loses its connection when a Worker answers
// without reading the request's body. Wrangler adds this same remedy itself, but only to code that it bundles.
import worker from "./index.js";

export default {
  ...worker,
  async fetch(request, env, context) {
    try {
      return await worker.fetch(request, env, context);
    } finally {
      if (request.body && !request.body.locked) await request.body.pipeTo(new WritableStream()).catch(() => {});
    }
  },
};
