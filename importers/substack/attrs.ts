import type { Element } from "hast";
import { attribute } from "../../src/features/posts/render/tree.ts";
import { type Values, valuesOf } from "../ghost/values.ts";
import { parsedJson } from "../parsed-json.ts";

const THROUGH_CDN = /^https:\/\/(?:substackcdn|cdn\.substack)\.com\/image\/fetch\/(?:[^/]*\/)?(https?(?:%3A|:).+)$/i;
/** Substack has moved its first bucket's images to the second. */
const FIRST_BUCKET = /^https:\/\/bucketeer-[\w-]+\.s3\.amazonaws\.com/;

/** Many of Substack's blocks are empty elements, which its script fills from this JSON. */
export const attrsOf = (node: Element): Values => valuesOf(parsedJson(attribute(node, "dataAttrs")));

/** The upload itself, for the address of a resized copy. */
export function uploadOf(url: string): string {
  const [, inner] = THROUGH_CDN.exec(url) ?? [];
  const upload = inner?.replace(/%(?:3A|2F|3F|3D|26|25)/gi, decodeURIComponent) ?? url;
  return upload.replace(FIRST_BUCKET, "https://substack-post-media.s3.amazonaws.com");
}
