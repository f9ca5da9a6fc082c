import {
  ARTWORK_BOX,
  COLUMN_WIDTH,
  coverName,
  FIT_WIDTHS,
  fitPath,
  type Image,
  mailPath,
  SHAPES,
  type Size,
  SOCIAL_BOX,
  sizeOf,
  socialPath,
} from "./image.ts";

const BOX_MODES = ["cover", "random", "centre", "stretch"] as const;
const BOXES: readonly string[] = [...SHAPES.square, "640x640", ...SHAPES.wide];

export type Mode = "fit" | (typeof BOX_MODES)[number];

export interface Variant extends Size {
  mode: Mode;
  extension: "webp" | "jpg" | "png";
  /** In percent from the top left. */
  focusX: number;
  focusY: number;
}

const FIT = /^fit-([1-9]\d*)\.(webp|jpg|png)$/;
const BOXED = /^([a-z]+)-(\d+x\d+)(?:-at-(100|[1-9]?\d)-(100|[1-9]?\d))?\.(webp|jpg|png)$/;
const CENTRED = { focusX: 50, focusY: 50 };

/** Only a name from the fixed set means anything, so a visitor cannot order transformations without end. */
export function variantNamed(name: string): Variant | undefined {
  const [, digits, type] = FIT.exec(name) ?? [];
  const width = (type === "webp" ? FIT_WIDTHS : [COLUMN_WIDTH]).find((limit) => limit === Number(digits));
  if (width) return { mode: "fit", width, height: Infinity, extension: type as Variant["extension"], ...CENTRED };

  const [, word, box = "", x, y, extension] = BOXED.exec(name) ?? [];
  const mode = BOX_MODES.find((known) => known === word);
  const offered =
    extension === "webp" ? BOXES.includes(box) : mode === "cover" && [SOCIAL_BOX, ARTWORK_BOX].includes(box);
  if (!mode || !offered || (x && mode !== "cover")) return undefined;
  const focus = x ? { focusX: Number(x), focusY: Number(y) } : CENTRED;
  return { mode, ...sizeOf(box), extension: extension as Variant["extension"], ...focus };
}

function boxPath(image: Image, mode: Mode, box: string): string {
  return `/media/${image.hash}/${mode === "cover" ? coverName(image, box) : `${mode}-${box}`}.webp`;
}

/** The one address at which a variant is made. A cover is made only around the focus that the image has now. */
export function currentPath(image: Image, { mode, width, height, extension }: Variant): string {
  if (mode === "fit") return extension === "webp" ? fitPath(image, width) : mailPath(image);
  const box = `${width}x${height}`;
  return extension === "webp" ? boxPath(image, mode, box) : socialPath(image, box);
}

/** Every WebP variant's address, by mode and then by size. */
export function variantPaths(image: Image): Record<Mode, Record<string, string>> {
  const boxes = (mode: Mode): Record<string, string> =>
    Object.fromEntries(BOXES.map((box) => [box, boxPath(image, mode, box)]));
  return {
    fit: Object.fromEntries(FIT_WIDTHS.map((width) => [width, fitPath(image, width)])),
    cover: boxes("cover"),
    random: boxes("random"),
    centre: boxes("centre"),
    stretch: boxes("stretch"),
  };
}
