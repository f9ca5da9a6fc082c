/**
 * The kinds of thing that an export holds, in the order of an import: a kind refers only to those above it. The command
 * reads this list too, which is why it is apart from their code in kinds/. Importing a private kind outdates no page.
 */
export const CATALOG = {
  media: { label: "Media", batchSize: 1 },
  people: { label: "People", batchSize: 100 },
  files: { label: "Files", batchSize: 1 },
  themes: { label: "Themes", batchSize: 1 },
  settings: { label: "Settings", batchSize: 1 },
  terms: { label: "Tags", batchSize: 100 },
  posts: { label: "Posts", batchSize: 100 },
  comments: { label: "Comments", batchSize: 500 },
  revisions: { label: "Revisions", batchSize: 100, isPrivate: true },
  messages: { label: "Messages", batchSize: 500, isPrivate: true },
  suppressions: { label: "Former subscribers", batchSize: 500, isPrivate: true },
  subscribers: { label: "Subscribers", batchSize: 500, isPrivate: true },
  statistics: { label: "Statistics", batchSize: 500, isPrivate: true },
  newsletters: { label: "Newsletters", batchSize: 500, isPrivate: true },
  redirects: { label: "Redirects", batchSize: 500 },
  menu: { label: "Menu", batchSize: 1 },
} as const;

export type Kind = keyof typeof CATALOG;

export const KINDS = Object.keys(CATALOG) as Kind[];
