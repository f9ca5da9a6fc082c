import { feedTime } from "../feed/dates.ts";
import { htmlIn, isDraft, linksOf, pageOf, titleOf } from "../feed/item.ts";
import { child, childrenNamed, field, type XmlElement } from "../feed/xml.ts";

/** An entry of the old backup or of Takeout's feed, in the same words for both. */
export interface Item {
  /** "post", "page", "comment", "settings" or "template". */
  kind: string;
  /** Such as `tag:blogger.com,1999:blog-1.post-2`. Blogger keeps it for good, in both kinds of file. */
  id: string;
  /** Takeout's word in lower case, such as "live", "draft", "scheduled", "soft_trashed" or "spam_comment". */
  status: string;
  title: string;
  html: string;
  /** Its old address, such as `/2020/05/name.html`. A draft has none, nor has anything in Takeout's earlier files. */
  path: string;
  labels: string[];
  description: string;
  author: { name: string; url: string };
  createdAt: string | undefined;
  publishedAt: string | undefined;
  updatedAt: string | undefined;
  /** Of a comment: the ids of its post and of the comment that it answers. */
  post: string;
  parent: string;
}

const isKind = ({ attributes }: XmlElement): boolean => attributes.scheme?.endsWith("#kind") ?? false;

export function itemOf(entry: XmlElement): Item {
  const categories = childrenNamed(entry, "category");
  const terms = categories.filter(isKind).map(({ attributes }) => attributes.term?.split("#").at(-1) ?? "");
  const id = field(entry, "id");
  const author = child(entry, "author");
  const publishedAt = feedTime(field(entry, "published"));
  // The old backup names a comment's parent only by a link to it, which ends in the number of its id.
  const parentNumber = linksOf(entry, "related")[0]?.attributes.href?.split("/").at(-1);
  return {
    kind: field(entry, "blogger:type").toLowerCase() || (terms[0] ?? ""),
    id,
    status: statusOf(entry),
    title: titleOf(entry, false),
    html: htmlIn(child(entry, "content"), false),
    path: field(entry, "blogger:filename").replace(/^(?=[^/])/, "/") || (pageOf(entry)?.pathname ?? ""),
    labels: categories.filter((each) => !isKind(each)).flatMap(({ attributes }) => attributes.term || []),
    description: field(entry, "blogger:metadescription"),
    author: { name: field(author, "name"), url: field(author, "uri") },
    createdAt: feedTime(field(entry, "blogger:created")) ?? publishedAt,
    publishedAt,
    updatedAt: feedTime(field(entry, "updated")),
    post: field(entry, "blogger:parent") || (child(entry, "thr:in-reply-to")?.attributes.ref ?? ""),
    parent: field(entry, "blogger:inreplyto") || (parentNumber ? id.replace(/\d+$/, parentNumber) : ""),
  };
}

function statusOf(entry: XmlElement): string {
  if (field(entry, "blogger:trashed")) return "soft_trashed";
  if (child(entry, "blogger:type")) return field(entry, "blogger:status").toLowerCase();
  const isRemoved = childrenNamed(entry, "gd:extendedproperty").some(
    ({ attributes }) => attributes.name === "blogger.contentRemoved" && attributes.value === "true",
  );
  if (isRemoved) return "ghosted_comment";
  return isDraft(entry) ? "draft" : "live";
}

export const isEntry = ({ kind }: Item): boolean => kind === "post" || kind === "page";

export const isTrashed = ({ status }: Item): boolean => /trash|delet/.test(status);
