import { execFile } from "node:child_process";
import { promisify } from "node:util";
import type { Page } from "@playwright/test";
import { FLYLEAF } from "../cli/dev-process.ts";
import { solve } from "../support/question.ts";
import { call, publish } from "./support/api.ts";
import { collectErrors } from "./support/checks.ts";
import { logIn, OWNER } from "./support/owner.ts";
import { review } from "./support/review.ts";
import { expect, test } from "./support/site.ts";

const READER = { username: "reader", password: "seven herons wading" };
const RESET_LINK = /http\S+\/reset\/[\w-]+/;

async function send(page: Page, fields: Record<string, string>, button: string) {
  for (const [label, text] of Object.entries(fields)) await page.getByLabel(label, { exact: true }).fill(text);
  await page.getByRole("button", { name: button, exact: true }).click();
}

test.describe("with JavaScript off", () => {
  test.use({ javaScriptEnabled: false });

  test("a reader registers, logs in, edits the profile, resets the password and logs out", async ({ page, site }) => {
    const notice = page.getByRole("status");
    await call(site, "PATCH /settings", { registration: true });

    await page.goto("/login");
    await page.getByRole("link", { name: "Register" }).click();
    const person = { "Full name": "New Reader", Username: READER.username, Email: "reader@example.com" };
    await send(
      page,
      {
        ...person,
        Password: READER.password,
        "Repeat the password": READER.password,
        [/What is .*?\?/.exec(await page.content())[0]]: solve(await page.content()),
      },
      "Create the account",
    );
    await expect(notice).toHaveText("Welcome, New Reader.");
    await send(page, {}, "Log out");

    await logIn(page, READER);
    await send(page, { "Full name": "Keen Reader", Bio: "Reads on trains." }, "Save the profile");
    await expect(page.getByRole("heading", { level: 1 })).toHaveText("Hello, Keen Reader");
    await send(page, {}, "Log out");

    await page.getByRole("link", { name: "Forgot your password?" }).click();
    await send(page, { "Username or email": "reader@example.com" }, "Send me a link");
    await expect.poll(site.output).toMatch(RESET_LINK);
    await page.goto(RESET_LINK.exec(site.output())[0]);
    const password = "nine otters dozing";
    await send(page, { "New password": password, "Repeat the password": password }, "Save the password");
    await expect(notice).toHaveText("Your password is changed, Keen Reader.");

    await send(page, {}, "Log out");
    await expect(notice).toHaveText("You are logged out.");
    await page.goto("/account");
    await expect(page).toHaveURL(/\/login/);
    await logIn(page, { ...READER, password });
  });
});

test("public pages greet whoever is signed in, and give only staff links to edit and delete", async ({
  page,
  site,
}) => {
  const errors = collectErrors(page);
  const member = { username: "member", name: "A Member", email: "member@example.com", password: READER.password };
  await call(site, "POST /users", member);
  await publish(site, { title: "Low water" });
  const tools = page.locator("article").getByRole("link", { name: /^(Edit|Delete)$/ });

  await logIn(page, member);
  await page.goto("/low-water");
  await expect(page.getByRole("link", { name: "Hello, A Member" })).toBeVisible();
  await expect(tools).toHaveCount(0);

  await logIn(page);
  for (const path of ["/", "/low-water"]) {
    await page.goto(path);
    await expect(page.getByRole("link", { name: `Hello, ${OWNER.name}` })).toBeVisible();
    await expect(tools.filter({ hasText: "Delete" }).first()).toBeVisible();
  }
  await review(page, "staff-links");
  await tools.first().click();
  await expect(page.getByLabel("Title", { exact: true })).toHaveValue("Low water");
  expect(errors).toEqual([]);
});

test("the pages behind an invitation and a reset link are accessible, and fit a phone", async ({ page, site }) => {
  await call(site, "POST /users", {
    username: "writer",
    name: "A Writer",
    email: "writer@example.com",
    role: "author",
  });
  const invitation = await call(site, "POST /invitations", { email: "guest@example.com" });
  const command = [FLYLEAF[1], "reset-password", "writer", "--data", site.dataDir];
  const { stdout } = await promisify(execFile)(FLYLEAF[0], command, { env: { ...process.env, DATABASE_URL: "" } });
  for (const [name, path] of Object.entries({ join: invitation.url, reset: RESET_LINK.exec(stdout)[0] })) {
    expect((await page.goto(path)).status(), name).toBe(200);
    await review(page, name);
  }
});
