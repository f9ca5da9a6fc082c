import { desc, inArray } from "drizzle-orm";
import type { JSX } from "hono/jsx/jsx-runtime";
import { type Media, media } from "../../../drizzle/media.ts";
import type { Database } from "../../core/database/index.ts";
import { type Form, Select } from "../../core/ui/form.tsx";

const RECENT = 500;

export type ImageChoice = Pick<Media, "id" | "name">;

/** The newest images, and those already chosen however old they are. */
export async function imageChoices(db: Database, ...chosen: (string | undefined)[]): Promise<ImageChoice[]> {
  const select = () => db.select({ id: media.id, name: media.name }).from(media);
  const ids = chosen.map(Number).filter((id) => Number.isSafeInteger(id) && id > 0);
  const [recent, kept] = await Promise.all([
    select().orderBy(desc(media.id)).limit(RECENT),
    ids.length > 0 ? select().where(inArray(media.id, ids)) : [],
  ]);
  return [...kept.filter(({ id }) => !recent.some((image) => image.id === id)), ...recent];
}

/** A list cannot hold every image of an old blog, so the others are chosen by their number. That needs no script. */
function OlderImage({ name, label }: { name: string; label: string }): JSX.Element {
  return (
    <span class="older-image">
      <label>
        Or the number of an older one{" "}
        <input
          type="text"
          name={`${name}?`}
          inputmode="numeric"
          size={6}
          aria-label={`${label}: or the number of an older one`}
        />
      </label>
      <a href="/admin/media" target="_blank" rel="noopener">
        Find it under Media
      </a>
    </span>
  );
}

export function ImageField({
  images,
  hint = images.length === 0 ? "Upload images under Media first." : undefined,
  ...control
}: {
  form: Form;
  name: string;
  label: string;
  hint?: string;
  images: ImageChoice[];
}): JSX.Element {
  return (
    <Select
      {...control}
      hint={images.length < RECENT ? hint : [hint, <OlderImage {...control} />]}
      options={[["", "None"], ...images.map(({ id, name }): [string, string] => [String(id), name])]}
    />
  );
}
