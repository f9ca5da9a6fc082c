import { expect } from "@playwright/test";
import { setUp } from "./owner.ts";
import type { Site } from "./site.ts";

/** Calls the API as the owner, as in `call(site, "POST /posts", { title })`. */
export async function call(site: Site, route: string, body?: object) {
  const [method, path] = route.split(" ");
  const response = await fetch(`${site.url}/api/v1${path}`, {
    method,
    headers: { Authorization: `Bearer ${await setUp(site)}` },
    body: body instanceof FormData ? body : JSON.stringify(body),
  });
  const text = await response.text();
  expect(response.ok, text).toBe(true);
  return text ? JSON.parse(text) : undefined;
}

export function publish(site: Site, post: object) {
  return call(site, "POST /posts", { title: "A post", body: "Some text.", status: "published", ...post });
}
