// Sets up the new site at the address given, publishes a post and reads it.
import assert from "node:assert/strict";

const [origin] = process.argv.slice(2);

async function post(path, body, token) {
  const headers = token ? { Authorization: `Bearer ${token}` } : {};
  const response = await fetch(`${origin}/api/v1${path}`, { method: "POST", body: JSON.stringify(body), headers });
  assert.equal(response.status, 201);
  return response.json();
}

const owner = { username: "owner", name: "Owner", email: "owner@example.com", password: "quiet ink on linen" };
const { token } = await post("/setup", { ...owner, setupToken: "token", siteTitle: "Installed" });
const { url } = await post("/posts", { title: "Hello", body: "It *runs*.", status: "published" }, token);
assert.match(await (await fetch(url)).text(), /<em>runs<\/em>/);
for (const asset of ["site.css", "editor.js"]) assert.equal((await fetch(`${origin}/assets/${asset}`)).status, 200);
