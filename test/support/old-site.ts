import { once } from "node:events";
import { createServer } from "node:http";

/**
 * A blog to fetch images from, on loopback. Each path's answer is `{ status, headers, base64 }`, or `{ megabytes }` for
 * that many zeros of no stated length. With `breaks`, the connection ends early. Any other path gives 404.
 */
export async function oldSite(answers) {
  const asked = [];
  const server = createServer((request, response) => {
    asked.push(request.url);
    const { status = 200, headers = {}, base64 = "", megabytes, breaks } = answers[request.url] ?? { status: 404 };
    response.writeHead(status, headers);
    const body = megabytes ? Buffer.alloc(megabytes * 2 ** 20) : Buffer.from(base64, "base64");
    response.write(body, () => (breaks ? response.destroy() : response.end()));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const close = () => server.close().closeAllConnections();
  return { url: `http://127.0.0.1:${server.address().port}`, answers, asked, close };
}
