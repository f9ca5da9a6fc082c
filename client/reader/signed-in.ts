// Adds personal touches to a page that is cached for everyone. The server checks each right again.
interface Me {
  id: number;
  name: string;
  permissions: string[];
}

function link(text: string, href: string): HTMLAnchorElement {
  return Object.assign(document.createElement("a"), { textContent: text, href });
}

function addEditLinks({ id, permissions }: Me): void {
  for (const post of document.querySelectorAll<HTMLElement>("article[data-post]")) {
    if (!permissions.includes(post.dataset.author === String(id) ? "write own posts" : "edit all content")) continue;
    const path = `/admin/posts/${post.dataset.post}`;
    const line =
      post.querySelector(".meta") ??
      post.querySelector("header")?.appendChild(Object.assign(document.createElement("p"), { className: "meta" }));
    line?.append(link("Edit", path), link("Delete", `${path}/delete`));
  }
}

const answer = await fetch("/api/v1/me");
if (answer.ok) {
  const me: Me = await answer.json();
  const home = me.permissions.includes("write own posts") ? "/admin" : "/account";
  document.querySelector(".masthead nav")?.append(link(`Hello, ${me.name}`, home));
  addEditLinks(me);
}

export {};
