import type { Media } from "../../../drizzle/media.ts";

export type Image = Pick<Media, "hash" | "extension" | "width" | "height" | "animated" | "alt" | "focusX" | "focusY">;

export interface Size {
  width: number;
  height: number;
}

export interface Sources extends Size {
  src: string;
  srcset: string;
}

export const FIT_WIDTHS = [320, 640, 960, 1280, 1920] as const;
export const SHAPES = { square: ["96x96", "192x192"], wide: ["640x336", "1280x672"] } as const;
export const SOCIAL_BOX = "1200x630";
/** The least that podcast apps ask of a show's artwork. */
export const ARTWORK_BOX = "1400x1400";
export const COLUMN_WIDTH = 1280;

export function sizeOf(box: string): Size {
  const [width = 0, height = 0] = box.split("x").map(Number);
  return { width, height };
}

export function originalPath({ hash, extension }: Pick<Image, "hash" | "extension">): string {
  return `/media/${hash}.${extension}`;
}

export const fitPath = ({ hash }: Image, width: number): string => `/media/${hash}/fit-${width}.webp`;

/** The focus is part of the address, since what an address shows never changes. */
export function coverName({ focusX, focusY }: Pick<Image, "focusX" | "focusY">, box: string): string {
  return focusX === 50 && focusY === 50 ? `cover-${box}` : `cover-${box}-at-${focusX}-${focusY}`;
}

/** The whole image at each useful width. An animation is left as it is, so that it keeps moving. */
export function fitted(image: Image): Sources {
  const { width, height } = image;
  if (image.animated) return { src: originalPath(image), srcset: "", width, height };
  const limits = FIT_WIDTHS.filter((_, index) => (FIT_WIDTHS[index - 1] ?? 0) < width);
  const srcset = limits.map((limit) => `${fitPath(image, limit)} ${Math.min(limit, width)}w`).join(", ");
  return { src: fitPath(image, Math.min(COLUMN_WIDTH, Math.max(...limits))), srcset, width, height };
}

export function covered(image: Image, shape: keyof typeof SHAPES): Sources {
  const path = (box: string): string => `/media/${image.hash}/${coverName(image, box)}.webp`;
  const [small] = SHAPES[shape];
  const srcset = SHAPES[shape].map((box) => `${path(box)} ${sizeOf(box).width}w`).join(", ");
  return { src: path(small), srcset, ...sizeOf(small) };
}

/** Not every network or mail program reads WebP, and JPEG would blacken what is transparent. */
const olderExtension = ({ extension }: Image): string => (extension === "jpg" ? "jpg" : "png");

/** The whole image, for a mail. */
export function mailPath(image: Image): string {
  return image.animated ? originalPath(image) : `/media/${image.hash}/fit-${COLUMN_WIDTH}.${olderExtension(image)}`;
}

export function socialPath(image: Image, box = SOCIAL_BOX): string {
  return `/media/${image.hash}/${coverName(image, box)}.${olderExtension(image)}`;
}

/** What the renderer needs to give an image of the library its sizes. */
export interface KnownImage {
  src: string;
  srcset: string;
  width: number;
  height: number;
  alt: string;
}
