import type { PageMaker } from "../cache/cached.ts";
import { counted } from "../platform/words.ts";
import { allPosts } from "../posts/sources.ts";
import { ListHeading } from "../ui/list-heading.tsx";
import { listPage } from "./list-page.tsx";

export const homePage: PageMaker = (visit) => {
  const { site, params } = visit;
  const { title, description } = site.settings;
  return listPage(visit, {
    source: allPosts,
    total: site.postCount,
    style: "cards",
    details: { path: "/", structuredData: { "@type": "Blog", name: title, description, url: site.url } },
    heading:
      description && !params.page ? (
        <header class="welcome">
          <h1 class="hidden">{title}</h1>
          <p dir="auto">{description}</p>
        </header>
      ) : (
        <h1 class="hidden">{title}</h1>
      ),
  });
};

export const archivePage: PageMaker = (visit) =>
  listPage(visit, {
    source: allPosts,
    total: visit.site.postCount,
    style: "headlines",
    details: { title: "Archive", path: "/archive" },
    heading: <ListHeading title="Archive" note={counted(visit.site.postCount, "post")} />,
  });
