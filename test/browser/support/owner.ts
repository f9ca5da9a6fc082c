import { expect, type Page } from "@playwright/test";
import type { Site } from "./site.ts";

export const OWNER = {
  name: "Site Owner",
  username: "owner",
  email: "owner@example.com",
  password: "quiet harbour lantern",
};

const tokens = new WeakMap<Site, string>();

/** Answers the owner's API token. Tests share their file's site, so each of them may call this. */
export async function setUp(site: Site): Promise<string> {
  const known = tokens.get(site);
  if (known) return known;
  const response = await fetch(`${site.url}/api/v1/setup`, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify({ ...OWNER, siteTitle: "Field Notes", setupToken: site.setupToken }),
  });
  const body = await response.text();
  expect(response.status, body).toBe(201);
  const { token } = JSON.parse(body);
  tokens.set(site, token);
  return token;
}

export async function logIn(page: Page, { username, password }: { username: string; password: string } = OWNER) {
  await page.goto("/login");
  await page.getByLabel("Username or email").fill(username);
  await page.getByLabel("Password").fill(password);
  await page.getByRole("button", { name: "Log in" }).click();
  await expect(page.getByRole("status")).toContainText("Welcome back");
}
