import { call, publish } from "./support/api.ts";
import { collectErrors } from "./support/checks.ts";
import { expect, openPost, press, storedPost, test, typeAtEnd } from "./support/editor.ts";
import { review } from "./support/review.ts";

const BODY = String.raw`[TOC]

## Heights

The tide is $h(t) = H_0 + \sum_{i=1}^{n} A_i \cos(\omega_i t - \phi_i)$ metres, by $\eqref{rate}$.

$$
\begin{equation} \frac{dh}{dt} = -\sum_{i=1}^{n} A_i \omega_i \sin(\omega_i t - \phi_i) \label{rate} \end{equation}
$$

$$
\begin{aligned} \mathbf{M} &= \begin{pmatrix} 1 & 2 \\ 3 & 4 \end{pmatrix} \\ |x| &= \begin{cases} x & x \ge 0 \\ -x & \text{otherwise} \end{cases} \end{aligned}
$$

$$
${Array.from({ length: 24 }, (_, n) => `A_{${n}} \\sqrt{t^{${n}}}`).join(" + ")}
$$

### Not read

This stays: $\nosuch{a}_b$.

## Notes

${["NOTE", "TIP", "IMPORTANT", "WARNING", "CAUTION"].map((kind) => `> [!${kind}]\n> Mind the tide.`).join("\n\n")}

<svg width="900" height="90"><path d="M0 60 Q225 0 450 60 T900 60" style="fill:none;stroke:teal;stroke-width:4"/><text y="24" font-size="24">Depth 4 m</text></svg>`;

test("formulas, callouts and drawings are accessible, and a wide formula scrolls in place", async ({ page, site }) => {
  await call(site, "PATCH /settings", { dollarMaths: true });
  await publish(site, { title: "Tide tables", body: BODY });
  const errors = collectErrors(page);
  await page.goto("/tide-tables");
  await review(page, "markup");
  const widest = page.locator(".formula").last();
  expect(await widest.evaluate((box) => box.scrollWidth > box.clientWidth)).toBe(true);
  expect(errors).toEqual([]);
});

test("publishing first tells what readers will not see", async ({ page, site }) => {
  await openPost(page, site, { format: "markdown", body: "Start." });
  await page.getByRole("textbox", { name: "Text", exact: true }).fill("A chart: <script>draw()</script>");
  await press(page, "Publish");
  await expect(page.locator("dialog .render-warnings li")).toHaveText(["Scripts are not run or shown."]);
  expect((await storedPost(page, site)).status).toBe("draft");
  await review(page, "warnings");
  await press(page, "Publish now");
  await expect(page.locator(".notice").filter({ hasText: "Published." })).toBeVisible();
});

test("formulas and kept line breaks survive an edit in the visual mode", async ({ page, site }) => {
  const body = "One\ntwo $$a_1 < b_1$$\n\n$$\nx \\\\\n- y\n$$\n\nEnd";
  const before = await openPost(page, site, { format: "markdown", lineBreaks: true, body });
  await press(page, "Visual");
  await page.locator('form[data-mode="visual"]').waitFor();
  await typeAtEnd(page, "!");
  await page.keyboard.press("ControlOrMeta+s");
  await expect.poll(() => storedPost(page, site)).toMatchObject({ format: "markdown", body: `${body}!` });
  const compact = (html: string) => html.replaceAll("\n", "");
  expect(compact((await storedPost(page, site)).html)).toBe(compact(before.html).replace("End", "End!"));
});
