import type { Page } from "@playwright/test";

/** A PNG of that colour and shape, with a disc that shows any stretching or cropping. */
export async function photo(page: Page, colour: string, ratio: number) {
  const base64 = await page.evaluate(
    ({ colour, ratio }) => {
      const canvas = Object.assign(document.createElement("canvas"), { width: 500 * ratio, height: 500 });
      const pen = canvas.getContext("2d") as CanvasRenderingContext2D;
      Object.assign(pen, { fillStyle: colour }).fillRect(0, 0, canvas.width, 500);
      Object.assign(pen, { fillStyle: "#fff8" }).arc(canvas.width / 2, 250, 120, 0, 7);
      pen.fill();
      return canvas.toDataURL().split(",")[1] ?? "";
    },
    { colour, ratio },
  );
  return { name: `${colour}.png`, mimeType: "image/png", buffer: Buffer.from(base64, "base64") };
}

/** Puts a photo of each colour in the library, with the colour as its alt text, and answers their paths. */
export async function uploadPhotos(page: Page, ratios: Record<string, number>): Promise<string[]> {
  const paths = [];
  for (const [alt, ratio] of Object.entries(ratios)) {
    const multipart = { file: await photo(page, alt, ratio), alt };
    const headers = { "Sec-Fetch-Site": "same-origin" };
    paths.push((await (await page.request.post("/api/v1/media", { multipart, headers })).json()).path);
  }
  return paths;
}
