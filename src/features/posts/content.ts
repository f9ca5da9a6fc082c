import type { Post } from "../../../drizzle/posts.ts";
import type { App } from "../../core/app.ts";
import { sha256 } from "../../core/crypto.ts";
import type { Database } from "../../core/database/index.ts";
import type { Settings } from "../../core/settings.ts";
import { filesIn } from "../files/references.ts";
import { imagesIn } from "../media/references.ts";

/** Raise it with any change to what render/ makes of a body. A job then renders the stored posts again. */
export const RENDER_VERSION = 4;

const FRAME = /<(?:iframe|embed|object)\b/i;

export type Writing = Pick<Post, "body" | "format"> & { summary?: string | null; lineBreaks?: boolean };

/** The columns of a post that the renderer makes. */
export type RenderedColumns = Pick<
  Post,
  "html" | "excerpt" | "hasMore" | "wordCount" | "size" | "renderVersion" | "dollarMaths" | "embedHosts"
>;

export type Rendering = RenderedColumns & { text: string; warnings: string[] };

export type Renderer = (writing: Writing) => Promise<Rendering>;

/** Looks up the images and files of several bodies at once, and gives the function that renders each. */
export async function rendererFor(
  db: Database,
  { dollarMaths, embedHosts }: Pick<Settings, "dollarMaths" | "embedHosts">,
  bodies: string[],
): Promise<Renderer> {
  const [{ renderBody }, images, files] = await Promise.all([
    import("./render/index.ts"),
    imagesIn(db, bodies),
    filesIn(db, bodies),
  ]);
  return async ({ body, format, summary, lineBreaks }) => {
    const rendered = await renderBody(
      { body, format, summary: summary ?? "", lineBreaks, dollarMaths, embedHosts },
      images,
      files,
    );
    const size = body.length + rendered.html.length;
    return {
      ...rendered,
      size,
      renderVersion: RENDER_VERSION,
      dollarMaths: body.includes("$") ? dollarMaths : null,
      embedHosts: FRAME.test(body) ? await sha256(embedHosts) : null,
    };
  };
}

/** Done before the transaction opens, so that a long post holds no other write up. */
export async function renderWriting(app: App, writing: Writing): Promise<Rendering> {
  return (await rendererFor(app.db, (await app.site()).settings, [writing.body]))(writing);
}
