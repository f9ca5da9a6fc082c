import { dirname, join, parse } from "pathe";
import { percentDecoded } from "../../src/features/redirects/source.ts";
import type { Entry } from "../entry.ts";
import type { SourceFile } from "../files/folder.ts";
import { isFile } from "../uploads/urls.ts";
import type { Fields } from "./fields.ts";
import type { Location } from "./location.ts";

const IMAGE = /\.(?:jpe?g|png|gif|webp|avif|hei[cf]|svg|bmp|tiff?)$/i;
/** Every theme has its own name for a post's picture. */
const FEATURED =
  `featured_image featuredimage feature_image featureimage image image.path image.src image.url image.feature
  cover cover.image cover_image coverimage cover-img header.image header.overlay_image header-img hero banner feature
  thumbnail header.teaser heroimage ogimage index_img banner_img top_img`.split(/\s+/);
const FEATURED_FILES = ["featured", "feature", "cover"].flatMap((name) =>
  ["jpg", "jpeg", "png", "webp"].map((type) => `${name}.${type}`),
);

export function featuredImageOf(fields: Fields, { path, texts }: Location): string | undefined {
  const named = [...FEATURED.flatMap((name) => fields.text(name) ?? []), ...fields.list("images")];
  const isBundle = /[\\/]index\.[^\\/]+$/.test(path);
  return (
    named.find((url) => IMAGE.test(url) || /^(?:https?:)?\/\//.test(url)) ??
    (isBundle ? FEATURED_FILES.find((name) => texts.folder.file(join(dirname(path), name))) : undefined)
  );
}

/** Looks beside the post, then wherever the generator takes files from. */
export function uploadInFolder(
  url: string,
  { path, root, texts, site, content }: Location,
  { aliases }: Entry,
): SourceFile | undefined {
  const bare = percentDecoded(url.replace(/[?#].*/s, ""));
  const [, host, rest = bare] = /^(?:https?:)?\/\/([^/]*)(.*)/is.exec(bare) ?? [];
  if (!IMAGE.test(rest) && !isFile(rest)) return;
  if (host !== undefined && host.toLowerCase() !== URL.parse(site?.origin ?? "")?.host) return;

  const own = aliases.find((alias) => alias.endsWith("/") && rest.toLowerCase().startsWith(alias.toLowerCase()));
  // Hexo keeps a post's images in a folder of the post's name.
  const near = [dirname(path), join(dirname(path), parse(path).name)];
  const beside = !rest.startsWith("/") || own ? near.map((folder) => join(folder, rest.slice(own?.length))) : [];
  const base = site?.project.folder ?? root;
  const folders = [join(base, "static"), base, join(base, "assets"), content, join(base, "public"), root];
  const paths =
    site?.basePath && rest.startsWith(`${site.basePath}/`) ? [rest.slice(site.basePath.length), rest] : [rest];
  // From a post's address, "../" leads no higher than the site's root.
  const fromRoot = folders.flatMap((folder) => paths.map((each) => join(folder, join("/", each))));
  return [...beside, ...fromRoot]
    .values()
    .map((each) => texts.folder.file(each))
    .find(Boolean);
}
